using Mono.Cecil;

namespace Exports.Functions.Tests.Guards;

/// <summary>What a program can compile against in an assembly, a line for each fact.</summary>
internal static class PublicTypes
{
    /// <summary>Starts a fact that binds a caller, and so may not be added to a released type.</summary>
    public const string Obligation = "must ";

    /// <param name="isBuiltByContainer">Such a type's constructor is free to change.</param>
    public static List<string> Of(string assemblyPath, Func<TypeDefinition, bool> isBuiltByContainer)
    {
        using var module = ModuleDefinition.ReadModule(assemblyPath);
        return
        [
            .. module
                .GetTypes()
                .Where(IsVisible)
                .SelectMany(type => Facts(type, isBuiltByContainer(type)).Select(fact => $"{type.FullName}: {fact}")),
        ];
    }

    private static IEnumerable<string> Facts(TypeDefinition type, bool skipConstructors) =>
        [
            $"is {(type.IsInterface ? "an interface" : type.BaseType.Name)}",
            .. type.IsSealed ? Array.Empty<string>() : ["can be derived from"],
            .. type.Interfaces.Select(implemented => $"implements {Name(implemented.InterfaceType)}"),
            .. type
                .Fields.Where(field => field.IsPublic && !field.IsSpecialName)
                .Select(field => $"{Name(field.FieldType)} {field.Name}{(type.IsEnum ? $" = {field.Constant}" : "")}"),
            .. type
                .Methods.Where(method =>
                    (method.IsPublic || method.IsFamily)
                    && !(skipConstructors && method.IsConstructor)
                    && !IsRecordPlumbing(method)
                )
                .SelectMany(Facts),
            .. type
                .Properties.Where(property => Has(property, "RequiredMemberAttribute"))
                .Select(property => $"{Obligation}set {property.Name}"),
        ];

    private static IEnumerable<string> Facts(MethodDefinition method) =>
        [
            $"{(method.IsStatic ? "static " : "")}{Name(method.ReturnType)} {method.Name}({string.Join(", ", method.Parameters.Select(parameter => $"{Name(parameter.ParameterType)} {parameter.Name}"))})",
            .. method
                .Parameters.Where(parameter => parameter.IsOptional)
                .Select(parameter => $"{method.Name} can go without {parameter.Name}"),
            .. method.IsAbstract ? [$"{Obligation}implement {method.Name}"] : Array.Empty<string>(),
        ];

    private static string Name(TypeReference type) =>
        type switch
        {
            GenericInstanceType generic =>
                $"{generic.Name}<{string.Join(", ", generic.GenericArguments.Select(Name))}>",
            _ => type.Name,
        };

    private static bool IsVisible(TypeDefinition type) =>
        (type.IsPublic || (type.IsNestedPublic && IsVisible(type.DeclaringType)))
        && !Has(type, "CompilerGeneratedAttribute")
        && !type.Name.StartsWith('<');

    // Every record has these, and the IEquatable that it implements shows that it still is one.
    private static bool IsRecordPlumbing(MethodDefinition method) =>
        Has(method, "CompilerGeneratedAttribute")
        && !method.IsGetter
        && !method.IsSetter
        && method.Name != "Deconstruct";

    private static bool Has(ICustomAttributeProvider member, string attribute) =>
        member.CustomAttributes.Any(candidate => candidate.AttributeType.Name == attribute);
}
