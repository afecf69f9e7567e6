package org.physiorun.runner.ui.participant;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.media.MediaPlayer;
import javafx.scene.media.MediaView;
import org.physiorun.runner.engine.DisplayState;
import org.physiorun.runner.ui.widgets.Controls;

/** A video, filling the view. It reports a failure, and a picture that has frozen without one. */
final class VideoView implements StimulusView {
    private static final double FROZEN_SECONDS = 3;

    private final MediaPlayer player;
    private final double speed;
    private final DoubleConsumer begun;
    private final Consumer<String> failed;
    private final Pane root = Controls.styled(new StackPane(), "cinema");
    private double position = -1;
    private double movedAt;
    private boolean waiting;
    private boolean started;
    private boolean over;

    VideoView(VideoFile video, double speed, DoubleConsumer begun, Consumer<String> failed) {
        this.begun = begun;
        this.player = video.player();
        this.speed = speed;
        this.failed = failed;
        MediaView view = new MediaView(player);
        view.fitWidthProperty().bind(root.widthProperty());
        view.fitHeightProperty().bind(root.heightProperty());
        root.setMinSize(0, 0);
        root.getChildren().add(view);
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public void update(DisplayState state) {
        waiting = !state.paused();
        if (state.paused()) {
            player.pause();
        }
    }

    @Override
    public void frame(double seconds) {
        // A scene is shown a little before it is due, and the video must not start then.
        if (waiting && seconds > 0) {
            waiting = false;
            player.play();
        }
        if (player.getCurrentTime().toSeconds() != position) {
            position = player.getCurrentTime().toSeconds();
            movedAt = seconds;
            if (!started && position > 0 && player.getStatus() == MediaPlayer.Status.PLAYING) {
                started = true;
                begun.accept(position * speed);
            }
        }
        if (!over && (player.getError() != null || seconds - movedAt > FROZEN_SECONDS * speed)) {
            over = true;
            failed.accept("The video stopped playing. Check its file, and the sound device.");
        }
    }

    @Override
    public void leave() {
        player.stop();
    }
}
