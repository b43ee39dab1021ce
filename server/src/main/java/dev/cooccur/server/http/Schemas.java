package dev.cooccur.server.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.classmate.ResolvedType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaBuilder;
import com.github.victools.jsonschema.generator.SchemaGenerationContext;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfig;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import com.github.victools.jsonschema.module.jackson.JacksonModule;
import com.github.victools.jsonschema.module.jackson.JacksonOption;
import dev.cooccur.index.Document;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Derives JSON Schemas from the records that {@link Json} reads and writes, as components of one OpenAPI document. */
final class Schemas {
    private final SchemaBuilder builder = new SchemaGenerator(configuration()).buildMultipleSchemaDefinitions();

    /** What the serializer of {@link Document} writes. */
    record StoredDocument(
            String id,
            String time,
            @Nullable String text,
            @Nullable List<String> terms,
            @Nullable Map<String, FieldValues> fields) {}

    /** What an upload holds, unless parameters name other keys. */
    record NewDocument(
            @Nullable String id,
            @Nullable String time,
            @Nullable String text,
            @Nullable List<String> terms,
            @Nullable Map<String, FieldValues> fields) {}

    /** Stands for a string or a list of strings. */
    private record FieldValues() {}

    /** A schema that refers to the components. It is filled in by {@link #components}, so place it without copying it. */
    ObjectNode of(Type declared) {
        JavaType type = Json.MAPPER.constructType(declared);
        Type[] arguments = type.getBindings().getTypeParameters().stream()
                .map(JavaType::getRawClass)
                .toArray(Type[]::new);
        return builder.createSchemaReference(type.getRawClass(), arguments);
    }

    /** The schemas that {@link #of} has referred to, by name. Call it once, last. */
    ObjectNode components() {
        return builder.collectDefinitions("components/schemas");
    }

    private static SchemaGeneratorConfig configuration() {
        SchemaGeneratorConfigBuilder config = new SchemaGeneratorConfigBuilder(
                        new ObjectMapper(), SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(
                        Option.DEFINITIONS_FOR_ALL_OBJECTS,
                        Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES,
                        Option.PLAIN_DEFINITION_KEYS,
                        Option.EXTRA_OPEN_API_FORMAT_VALUES)
                .without(Option.SCHEMA_VERSION_INDICATOR);
        config.forTypesInGeneral()
                .withCustomDefinitionProvider(Schemas::define)
                .withDefinitionNamingStrategy((key, context) -> nameOf(key.getType()));
        config.with(new JacksonModule(JacksonOption.IGNORE_PROPERTY_NAMING_STRATEGY));
        config.forFields()
                .withPropertyNameOverrideResolver(
                        field -> PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(field.getDeclaredName()))
                .withNullableCheck(field -> isNullable(field) || isDouble(field.getType()))
                .withRequiredCheck(field ->
                        !isNullable(field) && field.getAnnotationConsideringFieldAndGetter(JsonInclude.class) == null);
        return config.build();
    }

    private static @Nullable CustomDefinition define(ResolvedType type, SchemaGenerationContext context) {
        Class<?> raw = type.getErasedType();
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (raw == Document.class) {
            return new CustomDefinition(
                    context.createDefinition(context.getTypeContext().resolve(StoredDocument.class)));
        } else if (raw == FieldValues.class) {
            ArrayNode either = schema.putArray("oneOf");
            either.addObject().put("type", "string");
            either.addObject().put("type", "array").putObject("items").put("type", "string");
        } else if (raw.isEnum()) {
            schema.put("type", "string").set("enum", Json.MAPPER.valueToTree(raw.getEnumConstants()));
        } else if (type.isInstanceOf(Map.class)) {
            ResolvedType values = context.getTypeContext().getTypeParameterFor(type, Map.class, 1);
            schema.put("type", "object").set("additionalProperties", context.createDefinitionReference(values));
            return new CustomDefinition(
                    schema, CustomDefinition.DefinitionType.INLINE, CustomDefinition.AttributeInclusion.YES);
        } else if (!raw.isRecord() && (raw == Object.class || JsonNode.class.isAssignableFrom(raw))) {
            return new CustomDefinition(
                    schema, CustomDefinition.DefinitionType.INLINE, CustomDefinition.AttributeInclusion.YES);
        } else {
            return null;
        }
        return new CustomDefinition(schema);
    }

    /**
     * A record inside a route is named after it, so {@code PairsRoutes.Body} is {@code PairsBody}. A generic one is named
     * after its argument: {@code Answered<Top>} is {@code TopAnswered}.
     */
    private static String nameOf(ResolvedType type) {
        Class<?> raw = type.getErasedType();
        Class<?> outer = raw.getEnclosingClass();
        String route = outer != null && outer.getSimpleName().matches(".*Routes?")
                ? outer.getSimpleName().replaceFirst("Routes?$", "")
                : "";
        return type.getTypeParameters().stream().map(Schemas::nameOf).collect(joining())
                + (raw.getSimpleName().startsWith(route) ? "" : route)
                + raw.getSimpleName();
    }

    private static boolean isNullable(FieldScope field) {
        return !field.isFakeContainerItemScope()
                && field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    /** An undefined number is written as null. */
    private static boolean isDouble(ResolvedType type) {
        return type.getErasedType() == double.class || type.getErasedType() == Double.class;
    }
}
