/* Gauss-Legendre quadrature on 0 to 1, exact to the ninth degree. */
#ifndef FR_BREP_GAUSS_H
#define FR_BREP_GAUSS_H

enum { FR_GAUSS_POINTS = 5 };

static const struct {
    double at, weight;
} fr_gauss_rule[FR_GAUSS_POINTS] = {{0.046910077030668004, 0.11846344252809454},
                                    {0.23076534494715845, 0.23931433524968324},
                                    {0.5, 0.28444444444444444},
                                    {0.76923465505284155, 0.23931433524968324},
                                    {0.95308992296933200, 0.11846344252809454}};
#endif
