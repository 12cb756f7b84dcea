package org.weir.benchmarks.solver;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.weir.format.ProblemReader;
import org.weir.solver.Problem;
import org.weir.solver.Utility;

/** Finds a problem by a name that can be handed to a forked JVM: a generated problem's, or else a file's. */
final class Workloads {
    /** Ends the name of the period that follows its namesake. */
    static final String NEXT = "-next";
    static final int WIDE_AREA_FLOWS = 100_000;

    private static final Map<String, Supplier<Problem>> GENERATED = new LinkedHashMap<>();

    static {
        for (Mix mix : Mix.values()) {
            GENERATED.put(nameOf(mix), () -> new WideArea().problem(WIDE_AREA_FLOWS, mix, false));
            GENERATED.put(nameOf(mix) + NEXT, () -> new WideArea().problem(WIDE_AREA_FLOWS, mix, true));
        }
        GENERATED.put("fat-tree-log", () -> FatTree.problem(16, 30_000, Utility::log));
        GENERATED.put("fat-tree-linear", () -> FatTree.problem(8, 3_000, weight -> Utility.linear(0, weight)));
    }

    private Workloads() {
    }

    static List<String> generated() {
        return List.copyOf(GENERATED.keySet());
    }

    static String nameOf(Mix mix) {
        return "wide-area-" + mix.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the name without a file's folder and endings. */
    static String label(String name) {
        return Path.of(name).getFileName().toString().replaceFirst("(\\.json)?(\\.gz)?$", "");
    }

    static Problem load(String name) {
        Supplier<Problem> generator = GENERATED.get(name);
        if (generator != null) {
            return generator.get();
        }
        try (InputStream file = Files.newInputStream(Path.of(name))) {
            return ProblemReader.read(file);
        } catch (NoSuchFileException e) {
            throw new IllegalArgumentException(name + ": no such file, and not one of " + generated(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
