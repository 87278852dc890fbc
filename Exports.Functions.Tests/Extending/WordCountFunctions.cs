using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Exports.Functions.Tests.Extending;

public sealed class WordCountFunctions(JobApi jobs)
{
    [Function(nameof(CountWords)), Allow(Role.Service)]
    public async Task<IResult> CountWords(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "api/word-counts")] HttpRequest request
    )
    {
        var (file, _) = await request.ReadUploadAsync(maxBytes: 1_000_000);
        return await jobs.AcceptAsync(
            request,
            new NewJob("word-count", new WordCountInput(3)) { Upload = file.Content }
        );
    }
}
