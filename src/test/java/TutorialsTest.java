import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class TutorialsTest {

    private static final int TRIALS = 5;

    @Test
    void europaOrbiterRecoversK2AndQWithTheErrorsOfItsCovariance() {
        double[] rangeRates = EuropaOrbiter.simulate();
        Random random = new Random(1);
        EuropaOrbiter.Fit first = EuropaOrbiter.fit(rangeRates, random, 0.2, 15);
        assertTrue(Math.sqrt(first.covariance().getEntry(0, 0)) < 0.01 * EuropaOrbiter.K2);
        assertTrue(Math.sqrt(first.covariance().getEntry(1, 1)) < 0.05 * EuropaOrbiter.Q);
        assertEquals(1, first.rms(), 0.15);
        double sum = first.chiSquare();
        for (int trial = 1; trial < TRIALS; trial++) {
            sum += EuropaOrbiter.fit(rangeRates, random, first.k2(), first.quality())
                    .chiSquare();
        }
        // The central 99 % of a chi-square with 10 degrees of freedom.
        assertTrue(sum > 2.16 && sum < 25.19, "chi-square " + sum);
    }

    @Test
    void positionsOfIoGiveItsK2OverQ() {
        IoDissipation.Fit fit = IoDissipation.fit(IoDissipation.observe(new Random(1)));
        assertEquals(IoDissipation.K2_OVER_Q, fit.k2OverQ(), 3 * fit.sigma());
        assertTrue(fit.sigma() < 0.1 * IoDissipation.K2_OVER_Q);
        assertEquals(1, fit.rms(), 0.1);
    }
}
