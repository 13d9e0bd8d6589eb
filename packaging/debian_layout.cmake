# Run by CPack 3.19 and later on the files of the package, before they are packed.
set(share ${CPACK_TEMPORARY_DIRECTORY}/main${CPACK_PACKAGING_INSTALL_PREFIX}/share)

# Debian's zsh looks in site-functions under /usr/local, but not under /usr.
if(EXISTS ${share}/zsh/site-functions)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
endif()
if(EXISTS ${share}/man/man1/octray.1)
  execute_process(COMMAND gzip -9n ${share}/man/man1/octray.1 COMMAND_ERROR_IS_FATAL ANY)
endif()

# These two are compiled into the program, so their notices go with it.
foreach(library libcglm-dev libimgui-dev)
  if(EXISTS /usr/share/doc/${library}/copyright)
    file(READ /usr/share/doc/${library}/copyright notice)
    file(APPEND ${share}/doc/octray/copyright "\n---- ${library}\n\n${notice}")
  endif()
endforeach()
