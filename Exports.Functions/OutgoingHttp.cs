namespace Exports.Functions;

internal static class OutgoingHttp
{
    /// <summary>A redirect would turn a POST into a GET whose 200 looks like success, and a logged address may hold a secret.</summary>
    public static IHttpClientBuilder WithoutRedirectsOrLogs(this IHttpClientBuilder client) =>
        client
            .RemoveAllLoggers()
            .ConfigurePrimaryHttpMessageHandler(() =>
                new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false }
            );
}
