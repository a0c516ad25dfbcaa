# Short programs for real uses. cli/ is added by cmake/command.cmake.
