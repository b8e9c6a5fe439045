/* Whether the processor has what -march=x86-64-v3 uses. The build asks this too. */
#ifndef FR_PROCESSOR_H
#define FR_PROCESSOR_H
#include <sys/platform/x86.h>

static inline int fr_has_avx2(void) {
    return CPU_FEATURE_ACTIVE(AVX2) && CPU_FEATURE_ACTIVE(BMI1) && CPU_FEATURE_ACTIVE(BMI2) &&
           CPU_FEATURE_ACTIVE(F16C) && CPU_FEATURE_ACTIVE(FMA) && CPU_FEATURE_ACTIVE(LZCNT) &&
           CPU_FEATURE_ACTIVE(MOVBE);
}
#endif
