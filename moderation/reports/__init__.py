"""Members' reports, the catalogue of reported messages, and reporters' trust."""
