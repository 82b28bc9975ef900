import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.events.Action;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.time.AbsoluteDate;
import org.viscotide.Units;
import org.viscotide.orekit.Tides;
import org.viscotide.orekit.events.ResonanceDetector;
import org.viscotide.rheology.Maxwell;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.PointMass;
import org.viscotide.tide.Spin;

/** A viscous planet spins down from 1.7 n until a resonance holds it. That is 3:2, within a few years. */
public class DetectResonance {
    public static void main(String[] args) {
        var planet = new DeformableBody(
                "planet", Units.JUPITER_MASS, Units.JUPITER_RADIUS, new Maxwell(0.5, 30 * Units.DAY));
        var tides = new Tides(new PointMass("star", Units.SOLAR_MASS), planet);
        var start = AbsoluteDate.J2000_EPOCH;
        var frame = FramesFactory.getGCRF();
        var orbit = new KeplerianOrbit(
                0.03 * Units.AU, 0.15, 0, 0, 0, 0, PositionAngleType.MEAN, frame, start, tides.getMu());
        var spin = Spin.of(new Vector3D(0, 0, 1.7 * orbit.getKeplerianMeanMotion()));

        var propagator = tides.propagator(tides.initialState(orbit, spin));
        propagator.addEventDetector(new ResonanceDetector(tides, "planet").withHandler((state, detector, captured) -> {
            String ratio = ((ResonanceDetector) detector).getResonance(state);
            double years = state.getDate().durationFrom(start) / Units.YEAR;
            System.out.println((captured ? "capture in " : "escape from ") + ratio + " after " + years + " yr");
            return captured ? Action.STOP : Action.CONTINUE;
        }));
        propagator.propagate(start.shiftedBy(100 * Units.YEAR));
    }
}
