namespace Exports.Functions.Settings;

public sealed class SettingException(string name, string problem)
    : Exception($"The setting {name.Replace(":", "__", StringComparison.Ordinal)} {problem}.");

/// <summary>What must hold of one setting, and what to say if it does not.</summary>
public readonly record struct Rule(bool Holds, string Setting, string Otherwise)
{
    public static Rule Between<T>(T value, T least, T most, string setting)
        where T : IComparable<T> =>
        new(value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0, setting, $"must be between {least} and {most}");

    public static Rule WebAddress(Uri? url, string setting) =>
        new(
            url is null or { IsAbsoluteUri: true, Scheme: "http" or "https" },
            setting,
            "must be an http or https address"
        );

    /// <summary>For a setting that is best checked by using it.</summary>
    public static bool Succeeds(Func<object> attempt)
    {
        try
        {
            attempt();
            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return false;
        }
    }
}

public interface ISettings
{
    IEnumerable<Rule> Rules();
}
