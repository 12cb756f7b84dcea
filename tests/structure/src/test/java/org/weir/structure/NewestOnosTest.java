package org.weir.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasReturnType;
import com.tngtech.archunit.core.domain.properties.HasType;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.onosproject.core.CoreService;

/** The bundles are compiled against the oldest supported ONOS. Here they are resolved against the newest. */
class NewestOnosTest {

    @Test
    void theNewestOnosIsOnTheClassPath() {
        assertThat(CoreService.class.getProtectionDomain().getCodeSource().getLocation().getPath()).contains("2.7.0");
    }

    @Test
    void everyClassThatWeirNamesExists() {
        assertThat(Product.CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(Dependency::getTargetClass).map(JavaClass::getBaseComponentType).filter(NewestOnosTest::isOnos))
                .isNotEmpty().allMatch(type -> type.getSource().isPresent());
    }

    @Test
    void everyMemberThatWeirUsesExistsWithTheSameType() {
        List<JavaAccess<?>> uses = Product.CLASSES.stream().flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> isOnos(access.getTargetOwner())).collect(Collectors.toList());

        assertThat(uses).isNotEmpty().filteredOn(access -> !resolves(access.getTarget())).isEmpty();
    }

    @Test
    void everyOnosInterfaceThatWeirImplementsIsImplementedWhole() {
        assertThat(Product.CLASSES.stream().filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
                .flatMap(type -> type.getAllMethods().stream().filter(method -> isOnos(method.getOwner())
                        && isAbstract(method) && !hasBody(type, method)))).isEmpty();
    }

    /** Maven has no jar of the newest release's OpenFlow API; the system tests cover it through ONOS_HOME. */
    private static boolean isOnos(JavaClass type) {
        return type.getName().matches("org\\.(onlab|onosproject)\\..*")
                && !type.getName().startsWith("org.onosproject.openflow.");
    }

    private static boolean resolves(AccessTarget target) {
        if (target instanceof AccessTarget.MethodCallTarget || target instanceof AccessTarget.MethodReferenceTarget) {
            AccessTarget.CodeUnitAccessTarget call = (AccessTarget.CodeUnitAccessTarget) target;
            return target.getOwner().getAllMethods().stream().anyMatch(method ->
                    method.getName().equals(call.getName()) && typeOf(method).equals(typeOf(call))
                            && method.getRawParameterTypes().equals(call.getRawParameterTypes()));
        }
        return target.resolveMember().filter(member -> typeOf(member).equals(typeOf(target))).isPresent();
    }

    private static JavaClass typeOf(Object member) {
        return member instanceof HasReturnType ? ((HasReturnType) member).getRawReturnType()
                : ((HasType) member).getRawType();
    }

    private static boolean hasBody(JavaClass type, JavaMethod required) {
        return type.getAllMethods().stream().anyMatch(method -> !isAbstract(method)
                && method.getName().equals(required.getName())
                && method.getRawParameterTypes().equals(required.getRawParameterTypes()));
    }

    private static boolean isAbstract(JavaMethod method) {
        return method.getModifiers().contains(JavaModifier.ABSTRACT);
    }
}
