package org.viscotide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DirectoryCrawler;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScales;

/** Each test has its own data context, so that Orekit's default one stays empty. */
class LeapSecondsTest {

    private static TimeScales load(String folder) {
        LazyLoadedDataContext context = new LazyLoadedDataContext();
        context.getDataProvidersManager().addProvider(new DirectoryCrawler(new File(folder)));
        return context.getTimeScales();
    }

    @ParameterizedTest
    @CsvSource({
        "1968-02-01T00:00:00, 6.185682",
        "1972-01-01T00:00:00, 10",
        "1980-01-06T00:00:00, 19",
        "2000-01-01T12:00:00, 32",
        "2016-12-31T23:59:59, 36",
        "2017-01-01T00:00:00, 37",
        "2026-01-01T00:00:00, 37"
    })
    void taiIsAheadOfUtcByThePublishedOffset(String date, double offset) {
        TimeScales scales = load("orekit-data");
        assertEquals(
                offset,
                new AbsoluteDate(date, scales.getUTC()).durationFrom(new AbsoluteDate(date, scales.getTAI())),
                1e-9);
    }

    @Test
    void everyLeapAgreesWithTheHistoryOfTheIers() {
        String data = System.getProperty("viscotide.data", "");
        assumeFalse(data.isEmpty());
        assertEquals(leaps(load(data + "/orekit")), leaps(load("orekit-data")));
    }

    private static List<String> leaps(TimeScales scales) {
        return scales.getUTC().getUTCTAIOffsets().stream()
                .map(offset -> offset.getMJD() + " " + offset.getLeap().toDouble())
                .toList();
    }
}
