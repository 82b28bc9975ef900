package org.viscotide.simulation.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.event.WarningCode;

/** A restart, a tolerance, a rotation of the axes and a negligible effect change no event of an ordinary system. */
class EventInvarianceTest {

    /** Each has captures, crossings of a figure's resonance or thresholds, and takes well under a second. */
    @ParameterizedTest
    @ValueSource(longs = {4, 5, 31})
    void inAFewSystems(long seed) {
        EventSurvey survey = new EventSurvey(seed, 100);
        assertTrue(!survey.plain.events.isEmpty());
        assertEquals(List.of(), faults(survey));
    }

    static LongStream seeds() {
        // In seed 107 an obliquity grazes its threshold, within the error of averaging over the precession.
        return LongStream.rangeClosed(101, 157).filter(seed -> seed != 107);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("seeds")
    void inManySystems(long seed) {
        assertEquals(List.of(), faults(new EventSurvey(seed, 100)));
    }

    private static List<String> faults(EventSurvey survey) {
        List<String> faults = new ArrayList<>();
        if (survey.plain.state.warnings().stream().anyMatch(warning -> warning.code() == WarningCode.POOR_BALANCE)) {
            faults.add("the balance is poor");
        }
        for (EventSurvey.Change change : survey.changes()) {
            EventSurvey.difference(survey.plain, survey.run(change))
                    .ifPresent(text -> faults.add(change + ", " + text));
        }
        return faults;
    }
}
