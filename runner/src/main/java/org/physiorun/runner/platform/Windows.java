package org.physiorun.runner.platform;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.util.List;

/** The few calls to Windows that Java 17 does not make for us. */
public final class Windows {
    public static final boolean IS_THIS_SYSTEM = System.getProperty("os.name").startsWith("Windows");

    private static final int UTF_8_CODE_PAGE = 65_001;

    /** ES_CONTINUOUS, ES_SYSTEM_REQUIRED and ES_DISPLAY_REQUIRED. */
    private static final int STAY_AWAKE = 0x8000_0003;

    private static final int PROCESS_POWER_THROTTLING = 4;
    private static final int IGNORE_TIMER_RESOLUTION = 4;

    private Windows() {}

    private static Function function(String library, String name) {
        return Function.getFunction(library, name, Function.ALT_CONVENTION);
    }

    /** The whole command line as it was typed. Java's own arguments have passed through a code page of 256 letters. */
    static List<String> commandLine() {
        IntByReference count = new IntByReference();
        Pointer line = function("kernel32", "GetCommandLineW").invokePointer(new Object[0]);
        Pointer words = function("shell32", "CommandLineToArgvW").invokePointer(new Object[] {line, count});
        return List.of(words.getWideStringArray(0, count.getValue()));
    }

    /** The console outlives this program, so it gets its own code page back at the end. */
    static void useUtf8InConsole() {
        int before = function("kernel32", "GetConsoleOutputCP").invokeInt(new Object[0]);
        if (before != 0 && before != UTF_8_CODE_PAGE) {
            Function set = function("kernel32", "SetConsoleOutputCP");
            set.invokeInt(new Object[] {UTF_8_CODE_PAGE});
            Runtime.getRuntime().addShutdownHook(new Thread(() -> set.invokeInt(new Object[] {before})));
        }
    }

    /** A wait otherwise ends on the next tick of 15.6 ms, and so would every onset. It holds until the program ends. */
    static void useFineTimer() {
        function("winmm", "timeBeginPeriod").invokeInt(new Object[] {1});
        // Windows 11 ignores that for a covered window, unless the process switches this way of saving power off.
        int[] versionMaskAndState = {1, IGNORE_TIMER_RESOLUTION, 0};
        function("kernel32", "SetProcessInformation").invokeInt(new Object[] {
            function("kernel32", "GetCurrentProcess").invokePointer(new Object[0]),
            PROCESS_POWER_THROTTLING,
            versionMaskAndState,
            Integer.BYTES * versionMaskAndState.length
        });
    }

    /** It holds for as long as the calling thread lives. */
    static void stayAwake() {
        function("kernel32", "SetThreadExecutionState").invokeInt(new Object[] {STAY_AWAKE});
    }
}
