package org.weir.solver.utility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogarithmTest {
    @Test
    void itAgreesWithTheLibraryOverAllMagnitudes() {
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            double x = Math.exp(random.nextGaussian() * (i % 2 == 0 ? 1 : 150));
            assertThat(Logarithm.of(x)).isCloseTo(Math.log(x), within(1e-14 + 2 * Math.ulp(Math.log(x))));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, 1e-310, Double.POSITIVE_INFINITY, Double.NaN})
    void whatTheTableLacksIsLeftToTheLibrary(double x) {
        assertThat(Double.valueOf(Logarithm.of(x))).isEqualTo(Double.valueOf(Math.log(x)));
    }
}
