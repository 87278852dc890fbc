namespace Exports.Functions.Access;

public sealed class Authenticator(ApiKeys keys, TokenValidator tokens)
{
    /// <summary>Null when the request has no valid key or token.</summary>
    public async Task<Caller?> IdentifyAsync(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
            is [var scheme, { Length: > 0 } secret]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? keys.Find(secret) ?? await tokens.ValidateAsync(secret)
            : null;
}
