using System.Reflection;

namespace Exports.Functions.Settings;

/// <summary>Reads settings once, at start. A wrong or misspelt one stops the start, by name.</summary>
public static class SettingsReader
{
    public static IServiceCollection AddSettings<T>(
        this IServiceCollection services,
        IConfiguration configuration,
        string section
    )
        where T : class, ISettings, new() => services.AddSingleton(configuration.GetSection(section).Read<T>());

    public static T Read<T>(this IConfigurationSection section)
        where T : ISettings, new()
    {
        var settings = new T();

        // Deployment templates leave a setting empty to mean "not set".
        foreach (var entry in section.GetChildren().Where(entry => entry.Value != ""))
        {
            var property = typeof(T).GetProperty(
                entry.Key,
                BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase
            );
            if (property is not { CanWrite: true } || (entry.Value is null && entry.GetChildren().Any()))
            {
                var known = typeof(T)
                    .GetProperties()
                    .Where(candidate => candidate.CanWrite)
                    .Select(candidate => candidate.Name);
                throw new SettingException(
                    entry.Path,
                    $"is not one that Exports has. Under {section.Key} there are {string.Join(", ", known)}"
                );
            }

            property.SetValue(
                settings,
                Convert(entry, Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType)
            );
        }

        var broken = settings
            .Rules()
            .Where(rule => !rule.Holds)
            .Select(rule => new SettingException($"{section.Path}:{rule.Setting}", rule.Otherwise));
        return broken.FirstOrDefault() is { } first ? throw first : settings;
    }

    /// <summary>Settings of the form Section__name__Setting, by name.</summary>
    public static Dictionary<string, T> ReadEach<T>(this IConfigurationSection section)
        where T : ISettings, new() =>
        section.GetChildren().ToDictionary(entry => entry.Key, Read<T>, StringComparer.OrdinalIgnoreCase);

    /// <summary>Azure hands over a Key Vault reference that it could not resolve as its literal text, which anyone could guess.</summary>
    public static void RefuseUnresolvedSecrets(this IConfiguration configuration)
    {
        if (
            configuration
                .AsEnumerable()
                .FirstOrDefault(entry =>
                    entry.Value?.TrimStart().StartsWith("@Microsoft.KeyVault", StringComparison.OrdinalIgnoreCase)
                    == true
                ) is
            { Key: { } name }
        )
        {
            throw new SettingException(
                name,
                "is a Key Vault reference that was not resolved. Check that the secret exists and that the app's identity may read it"
            );
        }
    }

    /// <summary>A setting that holds several values, with commas or spaces between them.</summary>
    public static string[] Split(string? list) => list?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static object? Convert(IConfigurationSection entry, Type type)
    {
        var expected =
            type.IsEnum ? $"one of {string.Join(", ", Enum.GetNames(type)).ToLowerInvariant()}"
            : type == typeof(TimeSpan) ? "a duration such as 00:01:30"
            : type == typeof(Uri) ? "an address"
            : type == typeof(bool) ? "true or false"
            : type == typeof(int) ? "a whole number"
            : "a number";
        try
        {
            // .NET would read a bare "30" as thirty days.
            var value = entry.Get(type);
            var misread =
                (type == typeof(TimeSpan) && entry.Value?.Contains(':') == false)
                || (type.IsEnum && !Enum.IsDefined(type, value!));
            return misread ? throw new InvalidOperationException() : value;
        }
        catch (InvalidOperationException)
        {
            throw new SettingException(entry.Path, $"must be {expected}");
        }
    }
}
