import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class FitLoveNumberTest {

    @Test
    void recoversTheTruthWithinItsUncertainties() {
        Optimum best = FitLoveNumber.fit(1);
        double[] sigma = best.getSigma(1e-14).toArray();
        assertEquals(0.4, best.getPoint().getEntry(0), 3 * sigma[0]);
        assertEquals(1800, best.getPoint().getEntry(1), 3 * sigma[1]);
        assertTrue(sigma[0] < 0.004 && sigma[1] < 18);
        // With 58 degrees of freedom the standard deviation is sqrt(2 / 58).
        assertEquals(1, best.getReducedChiSquare(3), 3 * 0.186);
    }
}
