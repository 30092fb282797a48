/* Opening the user's files, and telling what they are. Errors from here name the file. */
#pragma once

#include "formats/file-type.h"

/* All families, ending with NULL. */
extern const B65FileFamily *const b65_file_families[];

/* Reads a file. A ZIP or gzip archive gives the file inside it, and "ARCHIVE/NAME" that one. */
B65File *b65_file_open(const char *path, GError **error);

/* By content first and by extension second. */
const B65FileType *b65_file_identify(const B65File *file, GError **error);

/* The facts of `info`, beginning with "format". */
JsonObject *b65_file_describe(const B65File *file, GError **error);
