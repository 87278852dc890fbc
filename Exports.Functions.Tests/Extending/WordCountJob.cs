using Exports.Functions.Jobs;
using Exports.Quoting;

namespace Exports.Functions.Tests.Extending;

public sealed record WordCountInput(int MinLength);

public sealed class WordCountJob : IJobKind
{
    public string Name => "word-count";

    public IReadOnlyList<JobStep> Steps => [new("count", CountAsync), new("report", ReportAsync)];

    private static async Task CountAsync(JobRun run)
    {
        var input = run.Input<WordCountInput>(); // JSON in
        var text = Encoding.UTF8.GetString(await run.ReadAsync(Job.Upload)); // file in
        var counts = text.Split(' ').Where(word => word.Length >= input.MinLength).CountBy(word => word).ToDictionary();
        if (counts.Count == 0)
        {
            throw new InputException("noWords", "No word is long enough. Lower minLength.");
        }

        await run.SaveJsonAsync("counts.json", counts);
    }

    private static async Task ReportAsync(JobRun run)
    {
        var counts = await run.ReadJsonAsync<Dictionary<string, int>>("counts.json");
        var report = string.Concat(counts.Select(word => $"{word.Key}: {word.Value}\n"));
        await run.SaveAsync("report.txt", Encoding.UTF8.GetBytes(report), downloadName: "words.txt"); // file out
        run.SetResult(new { Words = counts.Count }); // JSON out
    }
}
