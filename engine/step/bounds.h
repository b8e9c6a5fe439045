/* What the reader refuses to go beyond. docs/step-files.md states each.
 * Then the sizes from which it takes more trouble. */
#ifndef FR_STEP_BOUNDS_H
#define FR_STEP_BOUNDS_H

enum {
    STEP_MAX_ID_DIGITS = 15,          /* entity numbers stay exact in JSON */
    STEP_MAX_NESTING = 64,            /* brackets in a record; entities defined by one another */
    STEP_MAX_VALUES = 8000000,        /* in one record */
    STEP_MAX_SPLINE_POINTS = 1000000, /* in one curve or surface */
    STEP_MAX_ASSEMBLY_DEPTH = 100,
    STEP_MAX_INSTANCES = 1000000, /* of parts and subassemblies together */
    /* Records that are used many times are decoded many times. The bytes decoded may come to this
     * many times the file's size, plus the allowance. */
    STEP_MAX_REUSE = 16,
    STEP_REUSE_ALLOWANCE = 16 << 20
};

#define STEP_MAX_LENGTH 1e12 /* mm */

/* Bytes of text. From the first, reading waits on the processor's cache. From the second, what
 * reading leaves behind is worth giving back, and from the third it is worth holding less
 * meanwhile. A fuzzer's inputs are small, and must reach that code too. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { STEP_BEYOND_CACHE = 256, STEP_WORTH_FREEING = 3000, STEP_WORTH_SHRINKING = 4000 };
#else
enum { STEP_BEYOND_CACHE = 1 << 20, STEP_WORTH_FREEING = 4 << 20, STEP_WORTH_SHRINKING = 16 << 20 };
#endif
#endif
