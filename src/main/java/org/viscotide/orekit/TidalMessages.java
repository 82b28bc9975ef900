package org.viscotide.orekit;

import java.util.Locale;
import org.hipparchus.exception.Localizable;

/** Why a set-up is refused: the specifiers of the {@code OrekitException}s that this package throws. */
public enum TidalMessages implements Localizable {
    HALF_INSTALLED("the tidal force and its derivatives provider must both be in the same propagator, once each:"
            + " call Tides.install on a propagator that has neither, and remove neither afterwards"),
    ALREADY_INSTALLED("this propagator already has tides: put all the bodies in one Tides, and install it once"),
    WRONG_MU("mu is {0} but the two bodies have G (m0 + m1) = {1}: build the orbit with Tides.getMu(), and leave"
            + " the central attraction of the propagator as Tides.install sets it"),
    NO_TIDE_IN_STATE("the state carries no tide: build it with Tides.initialState"),
    WRONG_STATE_SIZE("the tide in the state has {0} components where these bodies need {1}: build the state with"
            + " initialState of the same Tides"),
    NOT_INERTIAL("tides need a pseudo-inertial frame centred on the central body, which {0} is not"),
    STATE_TRANSITION_MATRIX("the matrices of setupMatricesComputation would miss the spin and the deformation:"
            + " differentiate with a FieldNumericalPropagator instead"),
    BACKWARD("going back {0} s spans {1} relaxation times, over which errors grow exponentially: go back at most"
            + " {2}, or propagate forward from an earlier state and use its ephemeris"),
    COUNTED_TWICE("{0} would count {1} a second time: {2}"),
    NOT_FINITE("the tide is no longer finite after {0} s: a stock integrator does not control it, so use"
            + " ExponentialCollocation or TidalDormandPrince; with those, look for a collision or a break-up"),
    UNKNOWN_BODY("there is no {0} named \"{1}\": the names are {2}"),
    WHICH_BODY("there are {0} deformable bodies: name the one to read"),
    WRONG_COUNT("{0} are needed, one for each of {1}, but {2} were given"),
    NO_ORIENTATION("the orientation of {0} is not followed: use Tides.withOrientation or Tides.withBodyFrame"),
    BAD_PARAMETER("the parameters of the tides are out of range: {0}");

    private final String source;

    TidalMessages(String source) {
        this.source = source;
    }

    @Override
    public String getSourceString() {
        return source;
    }

    @Override
    public String getLocalizedString(Locale locale) {
        return source;
    }
}
