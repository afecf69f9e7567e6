package org.physiorun.analysis.formats.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.physiorun.analysis.formats.core.FileBytes;
import org.physiorun.analysis.formats.core.SizeLimits;
import org.physiorun.protocols.support.Decompression;
import org.physiorun.protocols.support.Words;

/** The arrays of an HDF5 file, which MATLAB's version 7.3 is too. An attribute is a variable inside what it describes. */
final class HdfVariables {
    private final FileBytes source;
    private final HdfFile file;
    private int visited;

    private HdfVariables(FileBytes source, HdfFile file) {
        this.source = source;
        this.file = file;
    }

    static List<Variable> read(FileBytes source, ByteBuffer bytes) {
        HdfFile file = HdfFile.fromByteBuffer(bytes);
        return new HdfVariables(source, file).of("", file, 0);
    }

    /** A link may lead to another file, and is never followed. */
    private List<Variable> of(String name, Node node, int level) {
        Variable.limit(source, ++visited);
        if (level > Variable.MOST_LEVELS || node.isLink()) {
            return List.of();
        }
        String inside = name.isEmpty() ? "" : name + ".";
        List<Variable> variables = new ArrayList<>();
        node.getAttributes().forEach((key, attribute) -> {
            if (attribute.getSize() == 1 && !attribute.isEmpty() && isPlain(attribute.getJavaType())) {
                variables.add(single(inside + key, attribute.getData()));
            }
        });
        String type = variables.stream()
                .filter(each -> each.name().equals(inside + "MATLAB_class"))
                .flatMap(each -> each.texts().stream())
                .findFirst()
                .orElse("");
        if (!type.isEmpty()) {
            variables.clear();
        }
        if (node instanceof Group group) {
            new TreeMap<>(group.getChildren()).forEach((key, child) -> {
                if (!key.startsWith("#")) {
                    variables.addAll(of(inside + key, child, level + 1));
                }
            });
        } else if (node instanceof Dataset dataset
                && !dataset.isEmpty()
                && dataset.getSize() > 0
                && isPlain(dataset.getJavaType())
                && !node.getAttributes().containsKey("MATLAB_empty")) {
            variables.addAll(ofDataset(name, dataset, type, level));
        }
        return variables;
    }

    private List<Variable> ofDataset(String name, Dataset dataset, String type, int level) {
        int count = SizeLimits.samples(source.file(), dataset.getSize(), 0);
        Decompression.check(source.file(), file.size(), dataset.getSizeInBytes());
        int[] sides = dataset.getDimensions();
        if (dataset.isScalar()) {
            return List.of(single(name, dataset.getData()));
        } else if (dataset.getJavaType() == String.class) {
            return List.of(Variable.ofTexts(name, List.of((String[]) dataset.getDataFlat())));
        } else if (dataset.getDataType() instanceof Reference) {
            long[] places = (long[]) dataset.getDataFlat();
            return Variable.ofCells(
                    name,
                    IntStream.range(0, count)
                            .boxed()
                            .flatMap(i -> of(
                                    count == 1 ? name : name + "{" + (i + 1) + "}",
                                    file.getNodeByAddress(places[i]),
                                    level + 1)
                                    .stream())
                            .toList());
        } else if (sides.length > 2 || dataset.isVariableLength()) {
            return List.of();
        }
        // HDF5 stores row by row, so its last side is MATLAB's first.
        int rows = sides[sides.length - 1];
        Variable variable = Variable.ofNumbers(
                name,
                rows,
                count / rows,
                () -> source.decode(Words.quote(name), () -> {
                    Object flat = dataset.getDataFlat();
                    return flat instanceof double[] doubles
                            ? doubles
                            : IntStream.range(0, count)
                                    .mapToDouble(i -> ((Number) Array.get(flat, i)).doubleValue())
                                    .toArray();
                }));
        return List.of(type.equals("char") ? variable.asTexts() : variable);
    }

    private static boolean isPlain(Class<?> type) {
        return type == String.class || type.isPrimitive() || Number.class.isAssignableFrom(type);
    }

    private static Variable single(String name, Object data) {
        if (data.getClass().isArray()) {
            return single(name, Array.get(data, 0));
        }
        return data instanceof Number number
                ? Variable.ofNumbers(name, 1, 1, () -> new double[] {number.doubleValue()})
                : Variable.ofTexts(name, List.of(data.toString()));
    }
}
