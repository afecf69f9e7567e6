package org.physiorun.analysis.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.physiorun.analysis.data.Curve;
import org.physiorun.analysis.data.TimeSeries;
import org.physiorun.analysis.data.TimeSpan;
import org.physiorun.analysis.detection.quality.SignalFlaw;
import org.physiorun.analysis.indices.EpochIndices;
import org.physiorun.analysis.indices.core.Index;
import org.physiorun.analysis.indices.core.IndexResult;
import org.physiorun.analysis.study.storage.Run;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.signals.SleepStage;
import org.physiorun.protocols.model.steps.Block;

/** A run's results as bytes. Only the build that wrote them reads them, so the layout may change freely. */
record ResultsCodec(Run run, List<Block> blocks, List<Index> indices) {
    byte[] encode(RunResults results) {
        Out out = new Out();
        write(results.values(), out);
        out.list(
                results.variants().entrySet(),
                variant -> write(variant.getValue(), out.text(variant.getKey().name())));
        out.list(results.traces(), traces -> {
            out.whole(blocks.indexOf(traces.block()))
                    .numbers(traces.span().from(), traces.span().to());
            out.map(
                    traces.views(),
                    curves -> out.list(curves, curve -> out.text(curve.name()).series(curve.points())));
            out.list(
                    traces.quality(),
                    quality -> out.text(quality.channel().name())
                            .number(quality.rateHz())
                            .numbers(quality.usable(), quality.corrected(), (double) quality.edits())
                            .list(
                                    quality.flaws(),
                                    flaw -> out.text(flaw.kind().name()).text(flaw.note())));
            out.number(traces.compliance()).numbers(traces.epochs().starts());
            out.list(traces.epochs().stages(), stage -> out.text(stage.name()))
                    .map(traces.epochs().values(), out::numbers)
                    .whole(traces.sound() ? 1 : 0);
        });
        return Arrays.copyOf(out.bytes.array(), out.bytes.position());
    }

    private void write(List<BlockValue> values, Out out) {
        out.list(values, blockValue -> {
            out.whole(blocks.indexOf(blockValue.block()))
                    .whole(indices.stream()
                            .map(Index::name)
                            .toList()
                            .indexOf(blockValue.index().name()))
                    .number(blockValue.result().number());
            out.list(blockValue.result().notes(), out::text)
                    .list(blockValue.result().series().stream().toList(), out::series);
            out.whole(blockValue.complete() ? 1 : 0)
                    .list(blockValue.exclusion().stream().toList(), out::text);
        });
    }

    RunResults decode(ByteBuffer bytes) {
        In in = new In(bytes);
        List<BlockValue> values = values(in);
        Map<AnalysisVariant, List<BlockValue>> variants = new EnumMap<>(AnalysisVariant.class);
        in.map(() -> values(in)).forEach((name, own) -> variants.put(AnalysisVariant.valueOf(name), own));
        return new RunResults(run, values, in.list(() -> traces(in)), variants, List.of());
    }

    private List<BlockValue> values(In in) {
        return in.list(() -> new BlockValue(
                run,
                blocks.get(in.bytes.getInt()),
                indices.get(in.bytes.getInt()),
                result(in),
                in.bytes.getInt() == 1,
                in.list(in::text).stream().findFirst()));
    }

    private static IndexResult result(In in) {
        OptionalDouble number = in.number();
        List<String> notes = in.list(in::text);
        Optional<TimeSeries> series = in.list(in::series).stream().findFirst();
        return number.isPresent()
                ? new IndexResult.Value(number.getAsDouble(), notes, series)
                : new IndexResult.Reason(notes.get(0));
    }

    private BlockTraces traces(In in) {
        Block block = blocks.get(in.bytes.getInt());
        double[] span = in.numbers();
        return new BlockTraces(
                block,
                new TimeSpan(span[0], span[1]),
                in.map(() -> in.list(() -> new Curve(in.text(), in.series()))),
                in.list(() -> quality(in)),
                in.number(),
                new EpochIndices(in.numbers(), in.list(() -> SleepStage.valueOf(in.text())), in.map(in::numbers)),
                in.bytes.getInt() == 1);
    }

    private static BlockTraces.Quality quality(In in) {
        Channel channel = Channel.valueOf(in.text());
        OptionalDouble rate = in.number();
        double[] rest = in.numbers();
        return new BlockTraces.Quality(
                channel,
                rate,
                rest[0],
                rest[1],
                (long) rest[2],
                in.list(() -> new SignalFlaw(SignalFlaw.Kind.valueOf(in.text()), in.text())));
    }

    private static final class Out {
        private ByteBuffer bytes = ByteBuffer.allocate(1 << 16);

        private ByteBuffer room(int count) {
            if (bytes.remaining() < count) {
                bytes = ByteBuffer.allocate(2 * bytes.capacity() + count).put(bytes.flip());
            }
            return bytes;
        }

        Out whole(int value) {
            room(Integer.BYTES).putInt(value);
            return this;
        }

        Out text(String text) {
            byte[] encoded = text.getBytes(UTF_8);
            whole(encoded.length).room(encoded.length).put(encoded);
            return this;
        }

        Out numbers(double... values) {
            whole(values.length)
                    .room(Double.BYTES * values.length)
                    .asDoubleBuffer()
                    .put(values);
            bytes.position(bytes.position() + Double.BYTES * values.length);
            return this;
        }

        Out number(OptionalDouble value) {
            return numbers(value.stream().toArray());
        }

        Out series(TimeSeries series) {
            return numbers(series.times()).numbers(series.values());
        }

        <T> Out list(Collection<T> items, Consumer<T> item) {
            whole(items.size());
            items.forEach(item);
            return this;
        }

        <T> Out map(Map<String, T> items, Consumer<T> item) {
            return list(items.entrySet(), entry -> {
                text(entry.getKey());
                item.accept(entry.getValue());
            });
        }
    }

    private record In(ByteBuffer bytes) {
        String text() {
            byte[] encoded = new byte[bytes.getInt()];
            bytes.get(encoded);
            return new String(encoded, UTF_8);
        }

        double[] numbers() {
            double[] values = new double[bytes.getInt()];
            bytes.asDoubleBuffer().get(values);
            bytes.position(bytes.position() + Double.BYTES * values.length);
            return values;
        }

        OptionalDouble number() {
            return Arrays.stream(numbers()).findFirst();
        }

        TimeSeries series() {
            return new TimeSeries(numbers(), numbers());
        }

        <T> List<T> list(Supplier<T> item) {
            return IntStream.range(0, bytes.getInt()).mapToObj(i -> item.get()).toList();
        }

        <T> Map<String, T> map(Supplier<T> item) {
            Map<String, T> items = new LinkedHashMap<>();
            for (int left = bytes.getInt(); left > 0; left--) {
                items.put(text(), item.get());
            }
            return items;
        }
    }
}
