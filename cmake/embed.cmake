# Writes the text file INPUT to OUTPUT as a C initializer: its bytes and a final zero.
file(READ ${INPUT} hex HEX)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
file(WRITE ${OUTPUT} "{${bytes}0}\n")
