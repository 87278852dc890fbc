using Azure.Core;
using Azure.Identity;

namespace Exports.Functions.Storage;

public static class StorageRegistration
{
    public static IServiceCollection AddStorage(this IServiceCollection services, IConfiguration configuration)
    {
        // Asked for a token only when a setting calls for one, so that nothing probes for a metadata service on a laptop.
        var identity = new ManagedIdentityCredential(
            configuration[$"{StorageAccount.Setting}:clientId"] is { Length: > 0 } clientId
                ? ManagedIdentityId.FromUserAssignedClientId(clientId)
                : ManagedIdentityId.SystemAssigned
        );
        _ = new StorageAccount(configuration, identity, []);
        return services
            .AddSingleton<TokenCredential>(identity)
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<StorageAccount>(provider, configuration))
            .AddSingleton<StateTable>();
    }
}
