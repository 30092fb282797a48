/* Folders for tests that write files. G_TEST_OPTION_ISOLATE_DIRS would do, but it leaks. */
#pragma once

/* Points the user's XDG folders at a temporary one, which goes at exit. Call it first in main. */
void test_scratch_init(void);

/* A folder in there for the running test alone. */
const char *test_scratch_folder(void);
