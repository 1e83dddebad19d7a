"""Sphinx's settings."""

from book import downloads
from ocrs import __version__

project, release = "ocrs", __version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "book.signatures"]
default_role = "code"  # docstrings quote names as Markdown does
smartquotes = False  # they would turn --flag into a dash
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True, "show-inheritance": True}
autodoc_inherit_docstrings = False  # an override is explained once, at its base class
autodoc_typehints, autodoc_typehints_format = "signature", "short"
python_use_unqualified_type_names, add_module_names = True, False
maximum_signature_line_length = 80
napoleon_google_docstring, napoleon_use_ivar = False, True
toc_object_entries_show_parents = "hide"

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
myst_enable_extensions = ["colon_fence", "dollarmath"]
myst_heading_anchors = 3
mathjax_path = "tex-svg-full.js"  # a local copy, so that the site needs no network

html_theme, html_title = "furo", "ocrs"
html_static_path, html_css_files = ["static"], ["book.css", "narrow.css"]
html_js_files, html_extra_path = ["download.js"], [downloads.FOLDER]
html_copy_source = html_show_copyright = html_use_index = False
html_scaled_image_link = False
