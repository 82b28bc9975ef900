import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class SkipAnAgeTest {

    @Test
    void printsTheReferenceStateAtTwoMillionYears() {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            SkipAnAge.main(new String[0]);
        } finally {
            System.setOut(console);
        }
        assertEquals(
                "a = 0.0636 au, e = 0.271, omega/n = 1.48, held in 3:2",
                printed.toString(StandardCharsets.UTF_8).strip());
    }
}
