package org.physiorun.runner;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.physiorun.analysis.formats.core.TrackKind;
import org.physiorun.protocols.model.analysis.PlannedFigure;
import org.physiorun.protocols.model.analysis.StatisticalQuestion;
import org.physiorun.protocols.model.signals.Channel;
import org.physiorun.protocols.model.steps.Activity;
import org.physiorun.protocols.model.steps.Step;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.physiorun");
    private static final String[] HARDWARE = {"javafx..", "javax.sound..", "com.fazecast..", "com.sun.speech.."};

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("runner")
                .definedBy("org.physiorun.runner..")
                .layer("reports")
                .definedBy("org.physiorun.reports..")
                .layer("analysis")
                .definedBy("org.physiorun.analysis..")
                .layer("protocols")
                .definedBy("org.physiorun.protocols..")
                .whereLayer("runner")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("reports")
                .mayOnlyBeAccessedByLayers("runner")
                .whereLayer("analysis")
                .mayOnlyBeAccessedByLayers("runner", "reports")
                .check(CODE);
    }

    @Test
    void noPackagesFormACircle() {
        slices().matching("org.physiorun.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheRunnerHasWindowsSoundOrPortsAndItsEngineHasNone() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.physiorun.runner..")
                .or()
                .resideInAnyPackage("..engine..", "..recording..", "..simulated..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(HARDWARE)
                .check(CODE);
    }

    @Test
    void reportsComputeNothing() {
        noClasses()
                .that()
                .resideInAPackage("org.physiorun.reports..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.physiorun.analysis.signal..", "org.apache.commons.math3..")
                .check(CODE);
    }

    @Test
    void onlyLabStreamingLayerUsesTheNetwork() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.lsl\\.SystemNetwork(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\.(?!URI$|URL$).*")
                .check(CODE);
    }

    @Test
    void staticFieldsAreFinal() {
        fields().that().areStatic().should().beFinal().check(CODE);
    }

    @Test
    void everyKindOfQuestionStepActivityAndFigureCanBeWrittenInAProtocol() {
        for (Class<?> type : List.of(StatisticalQuestion.class, Step.class, Activity.class, PlannedFigure.class)) {
            for (Class<?> kind : type.getPermittedSubclasses()) {
                assertThat(CODE.get(kind).getConstructors())
                        .as("the YAML reader makes a %s", kind.getName())
                        .anyMatch(constructor -> Stream.concat(
                                        constructor.getCallsOfSelf().stream(),
                                        constructor.getReferencesToSelf().stream())
                                .anyMatch(use ->
                                        use.getOriginOwner().getPackageName().contains(".yaml")));
            }
        }
    }

    @Test
    void everyChannelIsRecognisedByItsOwnNamesInAFile() {
        for (Channel channel : Channel.values()) {
            assertThat(List.of(channel.word(), channel.edfLabel(), channel.bidsColumn()))
                    .allSatisfy(name -> assertThat(TrackKind.ofLabel(name).flatMap(TrackKind::channel))
                            .contains(channel));
        }
    }

    @Test
    void aPackageIsSmallEnoughToReadAsATableOfContents() {
        Map<String, Long> files = CODE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting()));
        assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(24));
    }
}
