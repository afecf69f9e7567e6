package org.physiorun.runner.ui.operator;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.runner.devices.godirect.GoDirect;
import org.physiorun.runner.devices.godirect.UsbSensors;
import org.physiorun.runner.devices.lsl.LslClient;
import org.physiorun.runner.devices.lsl.RemoteStream;
import org.physiorun.runner.devices.lsl.Scope;
import org.physiorun.runner.devices.lsl.SystemNetwork;
import org.physiorun.runner.devices.serial.PortProbe;
import org.physiorun.runner.devices.serial.SystemPort;
import org.physiorun.runner.setup.RunRequest;
import org.physiorun.runner.setup.UserSettings;
import org.physiorun.runner.time.RealClock;
import org.physiorun.runner.ui.widgets.Controls;
import org.physiorun.runner.ui.widgets.MainWindow;

/** Chooses where the signals come from. A bare port is enough: it is listened to, and its device is filled in. */
final class DevicePicker {
    private static final List<String> PORTLESS = List.of("sim", "none");

    /** What the picker asks of its page. */
    interface Owner {
        /** Lets go of the ports. */
        void disconnect();

        void connect(List<String> devices, String markers, List<String> advice);

        void fail(String text);
    }

    private final Owner owner;
    private final List<Channel> channels;
    private final ComboBox<String> first = box("device", "A port, or sim to try it out");
    private final ComboBox<String> second = box("second", "A second device");
    private final ComboBox<String> markers = box("markers", "A port for markers");
    private final List<String> further;
    private final Button connect = Controls.button("connect", "Connect", this::connect);
    private final Button streamFinder = Controls.button("streams", "Look for LSL streams", this::findStreams);
    private List<String> streams = List.of();
    private final Node root;

    DevicePicker(RunRequest request, List<Channel> channels, Owner owner) {
        this.owner = owner;
        this.channels = channels;
        first.getItems().addAll(PORTLESS);
        first.setValue(request.devices().isEmpty() ? "" : request.devices().get(0));
        second.setValue(request.devices().size() < 2 ? "" : request.devices().get(1));
        markers.setValue(request.markers());
        further = request.devices().stream().skip(2).toList();
        first.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER && !first.isShowing()) {
                Platform.runLater(connect::fire);
            }
        });
        TitledPane more = Controls.styled(
                new TitledPane("More devices, and markers", new VBox(6, second, markers, streamFinder)),
                "dense",
                "more");
        more.setAnimated(false);
        more.setExpanded(request.devices().size() > 1 || !request.markers().isEmpty());
        root = new VBox(6, Controls.row(Controls.growing(first), connect), more);
    }

    /** The ports are listed afresh each time, as one may just have been plugged in. */
    private ComboBox<String> box(String id, String prompt) {
        ComboBox<String> box = new ComboBox<>();
        box.setId(id);
        box.setEditable(true);
        box.setPromptText(prompt);
        box.setAccessibleText(prompt);
        box.setMaxWidth(Double.MAX_VALUE);
        box.setPrefWidth(100);
        box.setOnShowing(event -> {
            String typed = box.getEditor().getText();
            box.getItems()
                    .setAll(Stream.of(
                                    SystemPort.list().stream().map(SystemPort.Listed::path),
                                    id.equals("markers")
                                            ? Stream.of("lsl")
                                            : Stream.of(
                                                            streams,
                                                            UsbSensors.list().stream()
                                                                    .map(sensor ->
                                                                            GoDirect.NAME + ":" + sensor.serial())
                                                                    .toList(),
                                                            UserSettings.load().devices(),
                                                            PORTLESS)
                                                    .flatMap(List::stream)
                                                    .distinct())
                            .flatMap(items -> items)
                            .toList());
            box.setValue(typed);
        });
        return box;
    }

    Node node() {
        return root;
    }

    void busy(boolean connecting) {
        connect.setDisable(connecting);
        connect.setText(connecting ? "Listening…" : "Connect");
    }

    private static String text(ComboBox<String> box) {
        return Objects.requireNonNullElse(box.getEditor().getText(), "").strip();
    }

    private void connect() {
        List<String> typed = Stream.concat(Stream.of(text(first), text(second)), further.stream())
                .filter(text -> !text.isEmpty())
                .toList();
        if (typed.isEmpty()) {
            owner.fail("Choose the device's port from the list. To try physiorun without a device, choose sim.");
            return;
        }
        owner.disconnect();
        busy(true);
        List<String> advice = new CopyOnWriteArrayList<>();
        MainWindow.work(
                () -> typed.stream()
                        .map(text -> isPort(text) ? survey(text, advice) : text)
                        .toList(),
                specs -> {
                    first.setValue(specs.get(0));
                    second.setValue(specs.size() > 1 ? specs.get(1) : "");
                    owner.connect(specs, text(markers), advice);
                },
                failure -> {
                    busy(false);
                    owner.fail(failure);
                });
    }

    private static boolean isPort(String text) {
        return text.matches("(?i)/[^,]*|COM\\d+");
    }

    private String survey(String port, List<String> advice) {
        PortProbe.Finding finding = new PortProbe(port, new RealClock(1), channels).of(SystemPort.at(port));
        if (finding.guessed()) {
            advice.add(
                    "The device does not name its channels. Check that each trace is what its heading says; if not, change channels= above, and connect again.");
        }
        return finding.spec();
    }

    /** Only when asked, as it is the one thing here that opens a socket. */
    private void findStreams() {
        streamFinder.setDisable(true);
        MainWindow.work(
                () -> new LslClient(new SystemNetwork(), Scope.COMPUTER, new RealClock(1)).streams(),
                found -> {
                    streamFinder.setDisable(false);
                    streams = found.stream()
                            .filter(RemoteStream::isNumbers)
                            .map(RemoteStream::spec)
                            .toList();
                    if (streams.isEmpty()) {
                        owner.fail(
                                "There is no stream of Lab Streaming Layer on this computer. Start the program that sends one.");
                    } else {
                        first.show();
                    }
                },
                failure -> {
                    streamFinder.setDisable(false);
                    owner.fail(failure);
                });
    }
}
