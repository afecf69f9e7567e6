import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Holds a file as Excel is assumed to, until its own input ends. */
public final class Hold {
    private Hold() {}

    public static void main(String[] arguments) throws IOException {
        try (FileChannel held = FileChannel.open(
                Path.of(arguments[0]),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                ExtendedOpenOption.NOSHARE_WRITE,
                ExtendedOpenOption.NOSHARE_DELETE)) {
            System.out.println("holding " + held.size() + " bytes");
            System.in.read();
        }
    }
}
