"""The commands, by topic. `command_list` puts them in order."""
