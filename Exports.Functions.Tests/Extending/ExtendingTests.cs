using Exports.Functions.Jobs;

namespace Exports.Functions.Tests.Extending;

public sealed class ExtendingTests
{
    [Fact]
    public async Task The_example_in_the_docs_runs()
    {
        var source = await File.ReadAllTextAsync(Repository.PathOf("Exports.Functions.Tests/Extending/WordCountJob.cs"));
        Assert.Contains(
            source[source.IndexOf("public sealed record", StringComparison.Ordinal)..],
            await File.ReadAllTextAsync(Repository.PathOf("docs/extending.md")),
            StringComparison.Ordinal
        );
        await using var bench = await Workbench.StartAsync(configure: services => services.AddJobKind<WordCountJob>());
        var request = new NewJob("word-count", new WordCountInput(3)) { Upload = [.. "nut a bolt nut"u8] };

        var job = await bench.RunAsync(request);

        Assert.Equal("""{"words":2}""", job.Result.ToString());
        Assert.Equal("words.txt", Assert.Single(JobView.Of(job, bench.Get<FileLinks>()).Files).Name);
        Assert.Equal("nut: 2\nbolt: 1\n", Encoding.UTF8.GetString(await bench.Get<JobBlobs>().ReadAsync(job.Files["report.txt"])));
        Assert.Equal("noWords", (await bench.RunAsync(request with { Input = new WordCountInput(9) })).Error!.Code);
    }

    [Fact]
    public void Jobs_knows_no_kind_and_the_quoting_library_knows_no_Azure()
    {
        Assert.All(Directory.GetFiles(Repository.PathOf("Exports.Functions/Jobs")), file =>
            Assert.DoesNotMatch(
                @"\b(Quotes|PriceLists|Reports|Schedules|Mail|Events)[.;]\w*",
                string.Concat(File.ReadLines(file).Where(line => !line.Contains("//", StringComparison.Ordinal)))
            )
        );
        Assert.DoesNotContain(typeof(Quoting.Wording).Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name!.Contains("Azure", StringComparison.Ordinal) || assembly.Name == "System.Net.Http"
        );
        Assert.DoesNotContain(typeof(Local.Azurite).Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name!.StartsWith("Exports", StringComparison.Ordinal)
        );
    }
}
