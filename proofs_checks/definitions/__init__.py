"""The paper's objects, computed from their definitions, where several folders of claims use one."""
