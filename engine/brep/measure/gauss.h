/* Gauss-Legendre quadrature on 0 to 1, exact to the ninth degree, or the fifth if short. */
#ifndef FR_BREP_GAUSS_H
#define FR_BREP_GAUSS_H

enum { FR_GAUSS_POINTS = 5, FR_SHORT_GAUSS_POINTS = 3 };

typedef struct {
    double at, weight;
} fr_gauss_point;

static const fr_gauss_point fr_gauss_rule[FR_GAUSS_POINTS] = {
    {0.046910077030668004, 0.11846344252809454},
    {0.23076534494715845, 0.23931433524968324},
    {0.5, 0.28444444444444444},
    {0.76923465505284155, 0.23931433524968324},
    {0.95308992296933200, 0.11846344252809454}};

static const fr_gauss_point fr_short_gauss_rule[FR_SHORT_GAUSS_POINTS] = {
    {0.11270166537925831, 5.0 / 18}, {0.5, 8.0 / 18}, {0.88729833462074169, 5.0 / 18}};
#endif
