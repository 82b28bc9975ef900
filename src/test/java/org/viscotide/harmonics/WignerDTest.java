package org.viscotide.harmonics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WignerDTest {

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7, 2.5, Math.PI, -1.1})
    void matchesThePapersTableOfDegreeTwo(double beta) {
        double c = Math.cos(beta);
        double s = Math.sin(beta);
        double r = Math.sqrt(1.5);
        double[][] rows = {
            {(1 + c) * (1 + c) / 4, -s * (1 + c) / 2, r * s * s / 2, -s * (1 - c) / 2, (1 - c) * (1 - c) / 4},
            {s * (1 + c) / 2, (2 * c * c + c - 1) / 2, -r * s * c, -(2 * c * c - c - 1) / 2, -s * (1 - c) / 2},
            {r * s * s / 2, r * s * c, (3 * c * c - 1) / 2, -r * s * c, r * s * s / 2}
        };
        WignerD d = WignerD.of(2, beta);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 5; j++) {
                assertEquals(rows[i][j], d.get(2, 2 - i, 2 - j), 1e-15);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 20, WignerD.DEGREE_LIMIT})
    void rotationsCompose(int l) {
        WignerD first = WignerD.of(l, 0.9);
        WignerD second = WignerD.of(l, 1.4);
        WignerD both = WignerD.of(l, 2.3);
        for (int m = -l; m <= l; m++) {
            for (int k = -l; k <= l; k++) {
                double sum = 0;
                for (int j = -l; j <= l; j++) {
                    sum += first.get(l, m, j) * second.get(l, j, k);
                }
                assertEquals(both.get(l, m, k), sum, l <= 20 ? 1e-13 : 1e-11);
            }
        }
    }

    @Test
    void smallElementsKeepTheirDigitsAtBothPoles() {
        double expected = Math.sqrt(8 * 9 - 3 * 4) * 1e-30;
        assertEquals(expected, WignerD.ofHalfAngle(8, 1, 1e-30).get(8, 3, 4), 1e-14 * expected);
        assertEquals(expected, Math.abs(WignerD.ofHalfAngle(8, 1e-30, 1).get(8, 3, -4)), 1e-14 * expected);
    }

    @Test
    void refusesBadArguments() {
        assertThrows(IllegalArgumentException.class, () -> WignerD.of(-1, 0));
        assertThrows(IllegalArgumentException.class, () -> WignerD.of(2, Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> WignerD.of(2, 1).get(3, 0, 0));
    }
}
