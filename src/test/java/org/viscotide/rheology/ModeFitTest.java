package org.viscotide.rheology;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.rheology.RheologiesTest.assertRefused;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModeFitTest {

    private static final double LOW = 1e-7;
    private static final double HIGH = 1e-3;
    private static final Rheology ANDRADE = Rheologies.andradeFromQ(0.3, 100, 4e4, 0.9, 0.3, 1);

    /** A user's own rheology. */
    private record Own(DoubleFunction<Complex> response) implements Rheology {
        @Override
        public int maxDegree() {
            return 2;
        }

        @Override
        public Complex loveNumber(int degree, double frequency) {
            return response.apply(frequency);
        }
    }

    /** Measures the errors on frequencies that the fit never saw, and checks the reported ones against them. */
    private static ModeFit checkedFit(Rheology exact, double low, double high) {
        ModeFit fit = ModeFit.of(exact, low, high);
        double imaginary = 0;
        double real = 0;
        double fluid = 0;
        for (int l = 2; l <= exact.maxDegree(); l++) {
            for (int i = 0; i <= 997; i++) {
                double nu = low * Math.pow(high / low, i / 997.0);
                Complex k = exact.loveNumber(l, nu);
                Complex difference = fit.modes().loveNumber(l, nu).subtract(k);
                imaginary = Math.max(imaginary, Math.abs(difference.getImaginary() / k.getImaginary()));
                real = Math.max(real, Math.abs(difference.getReal()) / k.norm());
            }
            fluid = Math.max(fluid, Math.abs(fit.modes().fluidLoveNumber(l) / exact.fluidLoveNumber(l) - 1));
        }
        assertEquals(imaginary, fit.error(), 0.02 * imaginary + 1e-12);
        assertEquals(real, fit.realError(), 0.02 * real + 1e-12);
        assertEquals(fluid, fit.staticError(), 1e-12);
        return fit;
    }

    private static int count(ModeFit fit) {
        return fit.modes().degree(2).modes().size();
    }

    @Property(seed = "3", tries = 15)
    void rockAndIceAreMatchedWithFewModes(
            @ForAll @DoubleRange(min = 4.5, max = 7) double logRadius,
            @ForAll @DoubleRange(min = 11, max = 23) double logViscosity,
            @ForAll @DoubleRange(min = 0.1, max = 0.6) double alpha,
            @ForAll @DoubleRange(min = 0, max = 7) double decades,
            @ForAll boolean voigt) {
        double radius = Math.pow(10, logRadius);
        double viscosity = Math.pow(10, logViscosity);
        Material andrade = Material.maxwell(3e10, viscosity).withAndrade(alpha, 1);
        Rheology body = Rheologies.homogeneous(
                1.5e4 * Math.pow(radius, 3), radius, voigt ? andrade.withVoigt(1e11, viscosity / 50) : andrade, 3);
        ModeFit fit = checkedFit(body, HIGH / Math.pow(10, decades), HIGH);
        assertTrue(fit.isMatched());
        assertFalse(fit.isExact());
        assertTrue(count(fit) <= 3 + 1.5 * decades, count(fit) + " modes");
        assertTrue(fit.modes().degree(2).elastic() > 0);
    }

    @Test
    void theStaticLoveNumberIsKeptFarBelowTheBand() {
        assertEquals(0.9, checkedFit(ANDRADE, LOW, HIGH).modes().fluidLoveNumber(2), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1, 600, 1e4})
    void aConstantTimeLagTakesOneMode(double lag) {
        ModeFit fit = checkedFit(Rheologies.constantTimeLag(0.3, lag), 1e-10, HIGH);
        assertTrue(fit.isMatched());
        assertEquals(1, count(fit));
    }

    /** By the Kramers-Kronig relations, Re k falls by (2 / pi) (k / Q) for each e-fold of frequency. */
    @ParameterizedTest
    @ValueSource(doubles = {12, 100, 1e5})
    void aConstantQLosesNoMoreOfReKThanCausalityDemands(double quality) {
        ModeFit fit = checkedFit(Rheologies.constantQ(0.3, quality), LOW, HIGH);
        double unavoidable = Math.log(HIGH / LOW) / (Math.PI * quality);
        assertTrue(fit.error() <= 0.01);
        assertTrue(count(fit) <= 8);
        assertEquals(unavoidable < 0.01, fit.isMatched());
        assertEquals(unavoidable, fit.realError(), 0.15 * unavoidable + 1e-4);
    }

    @Test
    void aFluidLoveNumberSurvivesAConstantQ() {
        Rheology body = Rheologies.constantQ(new double[] {0.3}, new double[] {50}, new double[] {0.9});
        ModeFit fit = checkedFit(body, LOW, HIGH);
        assertTrue(fit.error() <= 0.01);
        assertEquals(0.9, fit.modes().fluidLoveNumber(2), 1e-4);
    }

    @Test
    void aTableOfACausalModelIsMatched() {
        double[] frequencies = new double[50];
        Arrays.setAll(frequencies, i -> i == 0 ? 0 : 1e-8 * Math.pow(10, i / 8.0));
        Complex[] love = Arrays.stream(frequencies)
                .mapToObj(nu -> ANDRADE.loveNumber(2, nu))
                .toArray(Complex[]::new);
        assertTrue(checkedFit(Rheologies.table(frequencies, love), LOW, HIGH).isMatched());
    }

    @Test
    void aNarrowSpikeInATableIsReported() {
        double[] frequencies = {LOW, 1.001e-5, 1.002e-5, 1.003e-5, HIGH};
        Complex[] love = new Complex[5];
        Arrays.setAll(love, i -> new Complex(0.3, i == 2 ? -1e-3 : -1e-5));
        assertEquals(
                0.99, ModeFit.of(Rheologies.table(frequencies, love), LOW, HIGH).error(), 0.01);
    }

    @Test
    void hiddenModesAreFoundAgain() {
        Rheology burgers = Rheologies.homogeneous(
                2.5e25, 9.5e6, Material.maxwell(8e10, 1e17).withVoigt(2e11, 2e15), 2);
        ModeFit fit = checkedFit(new Own(nu -> burgers.loveNumber(2, nu)), LOW, HIGH);
        assertEquals(2, count(fit));
        assertEquals(0, fit.error(), 1e-4);
    }

    @Test
    void whatNoPassiveBodyCanDoIsNotCalledMatched() {
        Rheology ocean = new Own(
                nu -> new Complex(1 - 1e10 * nu * nu, 1e4 * nu).reciprocal().multiply(0.3));
        assertFalse(checkedFit(ocean, LOW, HIGH).isMatched());
        assertFalse(checkedFit(new Own(nu -> new Complex(0.3, nu)), HIGH, HIGH).isMatched());
    }

    @Test
    void anElasticOrRigidBodyNeedsNoMode() {
        for (double love : new double[] {0, 0.3}) {
            ModeFit fit = ModeFit.of(new Own(nu -> new Complex(love)), LOW, HIGH);
            assertTrue(fit.isMatched());
            assertEquals(0, count(fit));
            assertEquals(love, fit.modes().degree(2).elastic(), 1e-15);
        }
    }

    @Test
    void exactModesAreKeptAndAFitRepeats() {
        Maxwell maxwell = new Maxwell(0.5, 10);
        assertSame(maxwell.modes().orElseThrow(), ModeFit.of(maxwell, LOW, HIGH).modes());
        assertTrue(ModeFit.of(maxwell, LOW, HIGH).isExact());
        assertEquals(
                ModeFit.of(ANDRADE, LOW, HIGH).modes(),
                ModeFit.of(ANDRADE, LOW, HIGH).modes());
    }

    @Test
    void badBandsAndModelsAreRefused() {
        assertRefused("lower frequency", () -> ModeFit.of(ANDRADE, 0, HIGH));
        assertRefused("times its lower one", () -> ModeFit.of(ANDRADE, HIGH, LOW));
        assertRefused("zero included", () -> ModeFit.of(new Own(nu -> new Complex(0.3, -1e-9 / nu)), LOW, HIGH));
    }
}
