using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Storage;

namespace Exports.Functions.Operations;

public sealed class HealthFunction(StorageAccount storage, Authenticator authenticator)
{
    /// <summary>Anyone learns whether storage answers. Only an operator learns which part does not.</summary>
    [Function(nameof(GetHealth)), AllowAnyone]
    public async Task<IResult> GetHealth(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/health")] HttpRequest request
    )
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        var provisioned = storage.EnsureProvisionedAsync().WaitAsync(deadline.Token);
        async Task<KeyValuePair<string, string>> Check(string name, Func<Task> probe)
        {
            await provisioned.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            try
            {
                await probe();
                return new(name, "ok");
            }
            catch (Exception error) when (StorageAccount.IsOutage(error))
            {
                return new(name, error.Message.Split('\n')[0]);
            }
        }

        var checks = await Task.WhenAll(
            Check("blob", () =>
                storage.Container(StorageNames.JobsContainer).GetPropertiesAsync(cancellationToken: deadline.Token)
            ),
            Check("queue", () => storage.Queue(StorageNames.SmallQueue).GetPropertiesAsync(deadline.Token)),
            Check("table", () => storage.Table(StorageNames.StateTable).FindRowAsync("health", "probe", deadline.Token))
        );
        var healthy = checks.All(check => check.Value == "ok");
        var status = healthy ? "healthy" : "unhealthy";
        object body = await authenticator.IdentifyAsync(request) is { Role: Role.Operator }
            ? new { Status = status, Checks = checks.ToDictionary() }
            : new { Status = status };
        return Reply.Ok(body, healthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
    }
}
