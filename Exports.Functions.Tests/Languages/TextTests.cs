using System.Text.RegularExpressions;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;
using Exports.Quoting.Pricing;

namespace Exports.Functions.Tests.Languages;

public sealed partial class TextTests
{
    public static TheoryData<string> Languages => [.. Phrasebook.Languages];

    [Fact]
    public void There_are_ten_languages() =>
        Assert.Equal("de en es fr it ja nl pl pt zh", string.Join(' ', Phrasebook.Languages));

    [Theory, MemberData(nameof(Languages))]
    public void A_language_has_every_text_with_every_argument_in_every_plural_form(string language)
    {
        var english = Texts.English.All;
        var texts = Phrasebook.Shipped.For(language).All;
        var forms = texts["plural"] switch
        {
            "none" => 1,
            "one-few-many" => 3,
            _ => 2,
        };

        Assert.Equal(english.Keys.Order(), texts.Keys.Order());
        Assert.All(english, text =>
        {
            var own = texts[text.Key].Split('|');
            Assert.Equal(text.Key, text.Key);
            Assert.Equal(text.Value.Contains('|', StringComparison.Ordinal) ? forms : 1, own.Length);
            Assert.All(own, form => Assert.Equal((text.Key, ArgumentsOf(text.Value)), (text.Key, ArgumentsOf(form))));
            Assert.All(own, form => Assert.DoesNotMatch(@"^\s*$|[{}]", Argument().Replace(form, "x")));
        });
    }

    [Theory]
    [InlineData("doubt", "DoubtCode")]
    [InlineData("note", "NoteCode")]
    [InlineData("reason", "FaultCode")]
    [InlineData("skip", "SkipReason")]
    public void Every_code_has_a_text_and_every_text_a_code(string group, string codes) =>
        Assert.Equal(
            Enum.GetNames(typeof(Quote).Assembly.GetTypes().Single(type => type.Name == codes))
                .Select(name => $"{group}_{JsonNamingPolicy.CamelCase.ConvertName(name)}")
                .Order(),
            Texts.English.All.Keys.Where(key => key.StartsWith($"{group}_", StringComparison.Ordinal)).Order()
        );

    [Fact]
    public void Every_key_that_the_code_or_a_page_names_has_a_text()
    {
        string[] folders = ["Exports.Quoting", "Exports.Functions", "web/src"];
        var named = folders
            .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories))
            .Where(path => Path.GetExtension(path) is ".cs" or ".vue" or ".ts")
            .SelectMany(path => KeyInUse().Matches(File.ReadAllText(path)).Select(use => use.Groups[1].Value))
            .ToHashSet();

        Assert.InRange(named.Count, 100, 1000);
        Assert.Empty(named.Except(Texts.English.All.Keys));
    }

    [Theory]
    [InlineData("en", 1, "1 line priced.")]
    [InlineData("en", 0, "0 lines priced.")]
    [InlineData("en", 1200, "1,200 lines priced.")]
    [InlineData("pl", 1, "Wyceniono 1 pozycję.")]
    [InlineData("pl", 22, "Wyceniono 22 pozycje.")]
    [InlineData("pl", 12, "Wyceniono 12 pozycji.")]
    [InlineData("pl", 21, "Wyceniono 21 pozycji.")]
    public void A_count_takes_its_languages_form(string language, int count, string expected) =>
        Assert.Equal(expected, Phrasebook.Shipped.For(language).Count("priced", count));

    [Theory]
    [InlineData(null, "de de-CH")]
    [InlineData("de", "de de-CH")]
    [InlineData("fr-CA", "fr fr-FR")]
    [InlineData("en", "en en-US")]
    public void The_sellers_culture_is_for_their_own_language_alone(string? asked, string expected)
    {
        var texts = new Branding { Language = "de", Culture = new("de-CH") }.TextsFor(asked);

        Assert.Equal(expected, $"{texts.Language} {texts.Culture}");
    }

    private static string ArgumentsOf(string text) =>
        string.Concat(Argument().Matches(text).Select(found => found.Value).Distinct().Order());

    [GeneratedRegex(@"\{[0-9]\}")]
    private static partial Regex Argument();

    [GeneratedRegex("""(?:[tT]exts\[|[tT]exts\.Count\(|\bt\(|\bplural\()["'](\w+)["']""")]
    private static partial Regex KeyInUse();
}
