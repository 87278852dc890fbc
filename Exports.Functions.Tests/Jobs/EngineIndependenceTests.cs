using System.Text.RegularExpressions;

namespace Exports.Functions.Tests.Jobs;

/// <summary>The engine runs any kind of job, so nothing in it, code or comment, may name a feature.</summary>
public sealed partial class EngineIndependenceTests
{
    private static readonly string[] SharedFolders = ["Access", "Http", "Jobs", "Settings", "Storage", "Telemetry"];

    [Fact]
    public void The_engine_uses_only_the_folders_that_every_feature_shares()
    {
        var used = EngineLines()
            .SelectMany(line => AppNamespace().Matches(line))
            .Select(match => match.Groups[1].Value);

        Assert.Contains("Storage", used);
        Assert.Empty(used.Except(SharedFolders));
    }

    [Fact]
    public void The_engine_has_no_features_word_in_it() =>
        Assert.All(EngineLines(), line => Assert.DoesNotMatch(FeatureWord(), line));

    [Theory]
    [InlineData("""job.Kind == "quote" """)]
    [InlineData("Caller.SalesKind")]
    [InlineData("QuoteLedger.Kind")]
    [InlineData("// A revision has the first one's number.")]
    [InlineData("PriceListJob.Kind")]
    [InlineData("ExportJob.Kind")]
    public void A_features_word_is_noticed(string line) => Assert.Matches(FeatureWord(), line);

    private static IEnumerable<string> EngineLines() =>
        Directory
            .EnumerateFiles(Repository.PathOf("Exports.Functions/Jobs"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines);

    [GeneratedRegex(@"Exports\.Functions\.(\w+)")]
    private static partial Regex AppNamespace();

    [GeneratedRegex(@"quote|revision|price|desk|intake|SalesKind|export(?!s\.)", RegexOptions.IgnoreCase)]
    private static partial Regex FeatureWord();
}
