package org.physiorun.runner.ui.participant;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.scene.media.Media;
import javafx.scene.media.MediaException;
import javafx.scene.media.MediaPlayer;
import org.physiorun.protocols.support.BadInput;
import org.physiorun.runner.setup.StimulusChecks;

/** A video file that has been seen to play. */
final class VideoFile implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 10;
    private static final double TRIED_SECONDS = 0.2;

    private final MediaPlayer player;

    private final boolean hasSound;

    private VideoFile(MediaPlayer player) {
        this.hasSound =
                player.getMedia().getTracks().stream().anyMatch(javafx.scene.media.AudioTrack.class::isInstance);
        this.player = player;
    }

    /** Plays its start unseen and unheard, since a missing codec or sound device shows only then. Waits for that. */
    static VideoFile open(Path file) {
        StimulusChecks.requireVideo(file);
        CompletableFuture<VideoFile> tried = new CompletableFuture<>();
        Platform.runLater(() -> attempt(file, tried));
        try {
            return tried.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw BadInput.in(
                    file,
                    String.valueOf(e.getMessage()).contains("audio device")
                            ? "this video has a sound track, and there is no sound device. Connect one, or use a silent video."
                            : StimulusChecks.videoDecoderProblem()
                                    .orElse(
                                            "this video does not play on this computer. Convert it to H.264 MP4 (yuv420p); on Linux, also install ffmpeg."));
        }
    }

    private static void attempt(Path file, CompletableFuture<VideoFile> tried) {
        try {
            MediaPlayer player =
                    new MediaPlayer(new Media(file.toAbsolutePath().toUri().toString()));
            // This also holds the player, which JavaFX would dispose of once nothing refers to it.
            tried.exceptionally(fault -> {
                Platform.runLater(player::dispose);
                throw new CompletionException(fault);
            });
            player.setOnError(() -> tried.completeExceptionally(player.getError()));
            player.setCycleCount(MediaPlayer.INDEFINITE);
            player.setMute(true);
            player.currentTimeProperty().addListener((property, old, time) -> {
                if (!tried.isDone()
                        && time.toSeconds() >= TRIED_SECONDS
                        && player.getMedia().getWidth() > 0) {
                    player.stop();
                    player.setMute(false);
                    tried.complete(new VideoFile(player));
                }
            });
            player.play();
        } catch (MediaException e) {
            tried.completeExceptionally(e);
        }
    }

    boolean hasSound() {
        return hasSound;
    }

    MediaPlayer player() {
        return player;
    }

    @Override
    public void close() {
        player.dispose();
    }
}
