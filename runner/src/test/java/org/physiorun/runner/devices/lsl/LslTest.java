package org.physiorun.runner.devices.lsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.formats.xdf.XdfInfo;
import org.physiorun.analysis.study.storage.PhysioFile;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.devices.DeviceSpec;
import org.physiorun.runner.devices.SampleChunk;

/** All in memory: no socket is opened. */
class LslTest {
    private final MemoryNetwork network = new MemoryNetwork();
    private final List<String> warnings = new ArrayList<>();
    private final OutletAnswers answers = new OutletAnswers("physiorun", "s", "u", 0, 16_603, 16_603);

    private LslDevice connect(String spec) {
        return LslDevice.connect(DeviceSpec.parse(spec), network, network.clock, warnings::add);
    }

    private List<SampleChunk> listen(LslDevice device, double seconds) {
        for (double end = network.clock.now() + seconds; network.clock.now() < end; ) {
            device.step();
        }
        return device.poll(0);
    }

    private static double lateness(SampleChunk chunk) {
        return chunk.arrival() - chunk.values()[chunk.values().length - 1];
    }

    @Test
    void samplesAreTimedByTheirStampsOnOurClockAndNothingLeavesTheComputer() {
        LslDevice device = connect("lsl:amp");
        assertThat(device.feed().columns()).containsExactly(new PhysioFile.Column(Channel.ECG, "µV"));
        assertThat(listen(device, 5))
                .isNotEmpty()
                .allSatisfy(chunk -> assertThat(lateness(chunk)).isCloseTo(0, within(1e-6)));
        assertThat(network.bound).containsExactly("127.0.0.1");
        assertThat(network.reached).containsExactly("127.0.0.1");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aStreamThatEndsRaisesAnAlarmAndIsFoundAgain() {
        LslDevice device = connect("lsl:Amp,channels=respiration:1+ecg:EKG");
        assertThat(device.feed().channels()).containsExactly(Channel.RESPIRATION, Channel.ECG);
        int before = listen(device, 1).get(0).segment();
        network.up = false;
        assertThat(listen(device, 3)).isEmpty();
        assertThat(device.trouble(0)).get().asString().contains("has ended");
        network.up = true;
        assertThat(listen(device, 3))
                .isNotEmpty()
                .allMatch(chunk -> chunk.segment() > before && Math.abs(lateness(chunk)) < 1e-6);
        assertThat(device.trouble(0)).isEmpty();
    }

    @Test
    void stampsThatAreDatesGiveWayToArrival() {
        network.stampsAhead = 1.8e9;
        assertThat(listen(connect("lsl:Amp"), 1))
                .isNotEmpty()
                .allSatisfy(chunk -> assertThat(lateness(chunk)).isBetween(0.0, 0.06));
        assertThat(warnings).singleElement().asString().contains("timed by their arrival");
    }

    @Test
    void anotherComputerIsReachedOnlyWithTheWiderScope() {
        network.host = "192.0.2.7";
        assertThatThrownBy(() -> connect("lsl:Amp")).hasMessageContaining("scope=network");
        assertThat(network.reached).containsExactly("127.0.0.1");
        assertThat(listen(connect("lsl:Amp,scope=network"), 1)).isNotEmpty();
        assertThat(network.reached).contains("192.0.2.7", "255.255.255.255");
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> connect("lsl:Other")).hasMessageContaining("There is lsl:Amp");
        assertThatThrownBy(() -> connect("lsl:Amp,channels=ecg:9")).hasMessageContaining("2 \"EKG\"");
        assertThatThrownBy(() -> connect("lsl:Amp,channels=intervals")).hasMessageContaining("fixed rate");
        assertThatThrownBy(() -> MarkerOutlet.open(DeviceSpec.parse("lsl"), network, network.clock))
                .hasMessageContaining("cannot be offered");
        assertThat(network.bound).containsExactly("127.0.0.1");
    }

    private Optional<OutletAnswers.Reply> ask(String text) {
        return answers.to(new Network.Datagram(new Network.Address("127.0.0.1", 5), text), 2, network.clock);
    }

    @Test
    void theOutletAnswersOnlySearchesThatItFits() {
        assertThat(ask("LSL:shortinfo\r\nsession_id='default' and type='Markers'\r\n9 id\r\n"))
                .contains(new OutletAnswers.Reply(new Network.Address("127.0.0.1", 9), "id\r\n" + answers.xml()));
        assertThat(ask("LSL:shortinfo\r\ntype='EEG'\r\n9 id\r\n")).isEmpty();
        assertThat(ask("LSL:timedata\r\n3 1.5\r\n").orElseThrow().text()).isEqualTo(" 3 1.5 2.0 0.0");
    }

    private static byte[] mutated(byte[] whole, SplittableRandom random) {
        byte[] bytes = Arrays.copyOf(whole, random.nextInt(4) == 0 ? random.nextInt(1, whole.length) : whole.length);
        IntStream.range(0, random.nextInt(3))
                .forEach(n -> bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256));
        return bytes;
    }

    @Property(seed = "1", tries = 400)
    void whateverComesIsReadOrRefusedHoweverItIsSplit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        MemoryNetwork.opening().forEach(whole::writeBytes);
        whole.writeBytes(MemoryNetwork.samples(1, 1, 9));
        byte[] bytes = mutated(whole.toByteArray(), random);
        XdfInfo info = RemoteStream.of("", new String(mutated(MemoryNetwork.XML.getBytes(UTF_8), random), UTF_8))
                .or(() -> RemoteStream.of("", MemoryNetwork.XML))
                .orElseThrow()
                .info();
        assertThat(parsed(info, bytes, random.nextInt(1, 30))).isEqualTo(parsed(info, bytes, bytes.length));
        ask(new String(mutated("LSL:shortinfo\r\nstarts-with(name,'p')\r\n9 id\r\n".getBytes(UTF_8), random), UTF_8))
                .ifPresent(reply -> assertThat(reply.to().host()).isEqualTo("127.0.0.1"));
    }

    private static List<String> parsed(XdfInfo info, byte[] bytes, int step) {
        List<String> found = new ArrayList<>();
        FeedParser parser = new FeedParser(info);
        try {
            for (int at = 0; at < bytes.length; at += step) {
                parser.parse(
                        Arrays.copyOfRange(bytes, at, at + step),
                        Math.min(step, bytes.length - at),
                        (stamp, values) -> found.add(stamp + Arrays.toString(values)));
            }
        } catch (IOException refused) {
            found.add(refused.getMessage());
        }
        return found;
    }

    @Test
    void aSlowStartAndASlowClockAreWaitedFor() {
        network.firstSampleAfter = 30;
        network.answerSeconds = 0.3;
        assertThat(listen(connect("lsl:Amp"), 5))
                .isNotEmpty()
                .allSatisfy(chunk -> assertThat(lateness(chunk)).isCloseTo(0, within(1e-6)));
        assertThat(warnings).singleElement().asString().contains("Waiting");
    }

    @Test
    void streamsOfOneNameAndSourceAreToldByTheirType() {
        network.descriptions = List.of(
                MemoryNetwork.XML, MemoryNetwork.XML.replace(">x<", ">ACC<").replace(">u<", ">v<"));
        assertThatThrownBy(() -> connect("lsl:Amp")).hasMessageContainingAll("type=", "ACC");
        assertThat(connect("lsl:Amp,type=x").feed().channels()).containsExactly(Channel.ECG);
    }

    @Test
    void aSignalWithoutARateNeedsOneAndIntervalsMayDeclareOne() {
        network.descriptions = List.of(MemoryNetwork.XML.replace(">250<", ">0<"));
        assertThatThrownBy(() -> connect("lsl:Amp")).hasMessageContaining("rate=130");
        assertThat(connect("lsl:Amp,rate=130").feed().rateHz()).isEqualTo(130);
        XdfInfo strap = XdfInfo.parse(MemoryNetwork.XML.replace(">250<", ">10<"), BadInput::new);
        StreamChannels intervals = StreamChannels.of(DeviceSpec.parse("lsl:Amp,channels=intervals,unit=1/1024"), strap);
        assertThat(intervals.rateHz()).isZero();
        assertThat(1024 * intervals.scale()).isEqualTo(1000);
    }

    @Test
    void theLabsSessionIsRead() {
        assertThat(LabSession.in("[lab]\r\n; SessionID = old\r\nSessionID = Room 4 \r\n"))
                .isEqualTo("Room 4");
        assertThat(LabSession.in("[ports]\nIPv6 = disable\n")).isEqualTo("default");
    }
}
