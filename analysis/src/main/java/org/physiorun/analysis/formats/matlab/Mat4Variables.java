package org.physiorun.analysis.formats.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;

/** MATLAB's version 4, which is a plain row of matrices with no header before them. */
final class Mat4Variables {
    private static final int HEADER_BYTES = 20;
    private static final int[] WIDTHS = {8, 4, 4, 2, 2, 1};

    private Mat4Variables() {}

    /** The byte order in which a matrix starts here. Its type has a digit each for that order, the precision and the kind. */
    static Optional<ByteOrder> order(ByteBuffer all, int at) {
        return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
                .filter(order -> {
                    ByteBuffer bytes = all.duplicate().order(order);
                    int type = at + HEADER_BYTES >= bytes.limit()
                            ? -1
                            : bytes.getInt(at) - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
                    return type >= 0
                            && type / 10 < WIDTHS.length
                            && type % 10 <= 2
                            && bytes.getInt(at + 4) >= 0
                            && bytes.getInt(at + 8) >= 0
                            && bytes.getInt(at + 12) >>> 1 == 0
                            && bytes.getInt(at + 16) > 1
                            && bytes.getInt(at + 16) < 256
                            && Character.isLetter(bytes.get(at + HEADER_BYTES));
                })
                .findFirst();
    }

    static List<Variable> read(FileBytes source, ByteBuffer all) {
        List<Variable> variables = new ArrayList<>();
        for (int at = 0; at < all.limit(); ) {
            ByteBuffer bytes = all.duplicate().order(order(all, at).orElseThrow());
            int type = bytes.getInt(at) % 100;
            int rows = bytes.getInt(at + 4);
            int columns = bytes.getInt(at + 8);
            int count = Math.multiplyExact(rows, columns);
            int parts = 1 + bytes.getInt(at + 12);
            int first = at + HEADER_BYTES + bytes.getInt(at + 16);
            ByteBuffer data = bytes.slice(first, Math.multiplyExact(count, parts * WIDTHS[type / 10]))
                    .order(bytes.order());
            Variable variable = Variable.ofNumbers(
                    FileBytes.terminated(bytes, at + HEADER_BYTES, bytes.getInt(at + 16)),
                    rows,
                    columns,
                    () -> IntStream.range(0, SizeLimits.samples(source.file(), count, 0))
                            .mapToDouble(i -> value(data, type / 10, i))
                            .toArray());
            if (parts == 1 && type % 10 < 2) {
                variables.add(type % 10 == 1 ? variable.asTexts() : variable);
            }
            Variable.limit(source, variables.size());
            at = first + data.limit();
        }
        return variables;
    }

    private static double value(ByteBuffer data, int precision, int i) {
        return switch (precision) {
            case 0 -> data.getDouble(8 * i);
            case 1 -> data.getFloat(4 * i);
            case 2 -> data.getInt(4 * i);
            case 3 -> data.getShort(2 * i);
            case 4 -> data.getChar(2 * i);
            default -> data.get(i) & 0xFF;
        };
    }
}
