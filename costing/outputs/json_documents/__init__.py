"""Internal. What `--json` prints. Programs rely on these keys: add to them, but never rename or remove one."""
