package org.physiorun.runner.ui;

import java.util.List;
import java.util.function.BiConsumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import org.physiorun.runner.bench.Order;

/** Chooses where the signals come from. */
final class DevicePicker {
    private final ComboBox<String> spec = Parts.growing(new ComboBox<>());
    private final Button connect;
    private final Node root;

    DevicePicker(Order order, BiConsumer<List<String>, String> onConnect) {
        spec.setId("device");
        spec.getItems().addAll("sim", "none");
        spec.setValue(String.join(" ", order.devices()));
        connect = Parts.button("connect", "Connect", () -> onConnect.accept(List.of(spec.getValue()), ""));
        root = Parts.row(spec, connect);
    }

    Node node() {
        return root;
    }

    void busy(boolean connecting) {
        connect.setDisable(connecting);
    }
}
