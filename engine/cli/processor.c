/* A copy that was built for a newer processor says so, before it can crash. This file alone is
 * always built for any. */
#include "base/error.h"

#ifdef FR_USES_AVX2
#include "cli/processor.h"

#include <stdio.h>
#include <unistd.h>

__attribute__((constructor)) static void check_processor(void) {
    if (fr_has_avx2())
        return;
    fputs("featrules: this copy was built on a machine whose processor has AVX2, and this one's "
          "has not; build it afresh here, or install a package of it\n",
          stderr);
    _exit(FR_BAD_CALL);
}
#endif
