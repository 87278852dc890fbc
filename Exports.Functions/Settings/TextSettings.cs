using Exports.Quoting.Language;

namespace Exports.Functions.Settings;

/// <summary>The seller's own texts, as Texts__language__key.</summary>
internal static class TextSettings
{
    public static Phrasebook ReadTexts(this IConfigurationSection section) =>
        new(
            section
                .GetChildren()
                .ToDictionary(
                    language =>
                        Phrasebook.Languages.FirstOrDefault(known =>
                            known.Equals(language.Key, StringComparison.OrdinalIgnoreCase)
                        )
                        ?? throw new SettingException(
                            language.Path,
                            $"is not a language. There are {string.Join(", ", Phrasebook.Languages)}"
                        ),
                    IReadOnlyDictionary<string, string> (language) =>
                        language.GetChildren().Where(text => text.Value != "").ToDictionary(KeyOf, text => text.Value!)
                )
        );

    // Some hosts change the case of a setting's name.
    private static string KeyOf(IConfigurationSection text) =>
        Texts
            .English.All.Keys.Append(Phrasebook.SellersTerms)
            .Append(Phrasebook.SellersPaymentTerms)
            .FirstOrDefault(key => key.Equals(text.Key, StringComparison.OrdinalIgnoreCase))
            is { } key
        && text.Value is { } own
        && Phrasebook.Fits(key, own)
            ? key
            : throw new SettingException(
                text.Path,
                "must be the key of a text, and have no argument in braces that the English one lacks"
            );
}
