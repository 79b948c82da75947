"""EN 1996 and the national codes that follow it, such as SP 5.02.01."""
