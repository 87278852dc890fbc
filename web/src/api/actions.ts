import { useMutation } from '@tanstack/vue-query';
import { ElMessage, ElMessageBox } from 'element-plus';

import { dataOf, messageOf } from './client';

export function showError(error: unknown) {
  ElMessage.error({ message: messageOf(error), duration: 8000 });
}

/** A change that a button makes. A refusal is shown at the top of the window. */
export function useAction<Result, Input = void>(change: (input: Input) => Promise<Result>) {
  return useMutation({ mutationFn: change, onError: showError });
}

/** Asks before something that cannot be undone. */
export async function userConfirms(question: string, button: string): Promise<boolean> {
  try {
    await ElMessageBox.confirm(question, button, { confirmButtonText: button, cancelButtonText: 'Go back' });
    return true;
  } catch {
    return false;
  }
}

/** Saves a file that needs the caller's credential, which a plain link would not send. */
export async function download(fileName: string, call: Promise<{ data?: Blob }>) {
  try {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(await dataOf(call));
    link.download = fileName;
    link.click();
    URL.revokeObjectURL(link.href);
  } catch (error) {
    showError(error);
  }
}
