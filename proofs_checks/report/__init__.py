"""All that is drawn or written for a reader: cards, figures and pages."""
