package org.viscotide.orekit;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.orekit.attitudes.AttitudeProvider;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.errors.OrekitException;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.viscotide.orekit.internal.Layouts;
import org.viscotide.tide.TidalState;

/** A deformable body's own axes as an Orekit frame or attitude, over the span of a generated ephemeris. */
public final class BodyFrames {

    private BodyFrames() {}

    /** Returns the frame that is centred on a body and turns with it. The tides must follow its orientation. */
    public static Frame frame(Tides tides, String body, BoundedPropagator ephemeris) {
        if (!tides.layout().deformations[Layouts.deformation(tides.layout(), body)].oriented) {
            throw new OrekitException(TidalMessages.NO_ORIENTATION, body);
        }
        TransformProvider provider = new TransformProvider() {
            @Override
            public Transform getTransform(AbsoluteDate date) {
                SpacecraftState state;
                synchronized (ephemeris) {
                    state = ephemeris.propagate(date);
                }
                TidalState tide = tides.read(state, body);
                Rotation toBody = tide.orientation().orElseThrow().revert();
                return new Transform(
                        date,
                        new Transform(date, tides.getPVCoordinates(state, body).negate()),
                        new Transform(date, toBody, toBody.applyTo(tide.spin())));
            }

            @Override
            public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(FieldAbsoluteDate<T> date) {
                AbsoluteDate plain = date.toAbsoluteDate();
                return new FieldTransform<>(date.getField(), getTransform(plain)).shiftedBy(date.durationFrom(plain));
            }
        };
        return new Frame(ephemeris.getFrame(), provider, body + " body frame", false);
    }

    /** Returns the attitude law that is aligned with {@link #frame}. */
    public static AttitudeProvider attitude(Tides tides, String body, BoundedPropagator ephemeris) {
        return new FrameAlignedProvider(frame(tides, body, ephemeris));
    }
}
