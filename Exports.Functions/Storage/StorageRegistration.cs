using Azure.Core;
using Azure.Identity;

namespace Exports.Functions.Storage;

public static class StorageRegistration
{
    public static IServiceCollection AddStorage(this IServiceCollection services, IConfiguration configuration)
    {
        var clientId = configuration[$"{StorageAccount.Setting}:clientId"];
        var identityId = string.IsNullOrEmpty(clientId)
            ? ManagedIdentityId.SystemAssigned
            : ManagedIdentityId.FromUserAssignedClientId(clientId);

        // Asked for a token only when a setting calls for one, so that nothing probes for a metadata service on a laptop.
        var identity = new ManagedIdentityCredential(identityId);

        // Made once here, so that a wrong setting stops the start.
        _ = new StorageAccount(configuration, identity, []);
        return services
            .AddSingleton<TokenCredential>(identity)
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<StorageAccount>(provider, configuration))
            .AddSingleton<StateTable>();
    }
}
